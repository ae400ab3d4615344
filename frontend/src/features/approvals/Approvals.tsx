import { Group, Select } from "@mantine/core";
import { IconChecks, IconSearchOff } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { LoadedQueues } from "@/components/LoadedQueues";
import { Page } from "@/components/Page";
import { QueueList } from "@/components/QueueList";
import { SearchBox } from "@/components/SearchBox";
import type { Queue } from "@/lib/queue";
import { useFilters } from "@/lib/useFilters";
import { decisions, useMyQueues } from "./decisions";

export function Approvals({ queues }: { queues: Queue[] }) {
  const [{ kind, search }, setFilters] = useFilters();
  const mine = useMyQueues(queues);
  const only = mine.find(({ object }) => object === kind);
  const empty =
    search || only ? (
      <EmptyState icon={IconSearchOff} title="Nothing that waits matches" />
    ) : (
      <EmptyState icon={IconChecks} title="Nothing waits for you" hint="Requests that you can decide will show here." />
    );
  return (
    <Page title="Approvals" description="Everything that waits for your decision.">
      <Group gap="xs">
        <SearchBox label="Search approvals" />
        {mine.length > 1 && (
          <Select
            aria-label="Kind"
            placeholder="Any kind"
            className="filter"
            clearable
            data={mine.map(({ object, title }) => ({ value: object, label: title }))}
            value={only?.object ?? null}
            onChange={(kind) => setFilters({ kind })}
          />
        )}
      </Group>
      <LoadedQueues queues={mine} first={200}>
        {(loaded) => (
          <QueueList
            loaded={loaded.filter(({ queue }) => !only || queue === only)}
            actions={decisions}
            search={search}
            empty={empty}
          />
        )}
      </LoadedQueues>
    </Page>
  );
}
