import { IconChecks } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { EntryRow } from "./EntryRow";
import { EntriesQuery } from "./entries";

export function TimeAwaitingMe({ first = 5 }: { first?: number }) {
  return (
    <Panel title="Time to approve">
      <Paged
        query={EntriesQuery}
        variables={{ filter: { awaitingMe: true }, first }}
        empty={<EmptyState icon={IconChecks} title="No time waits for you" />}
      >
        {(entry) => <EntryRow key={entry.id} entry={entry} waiting />}
      </Paged>
    </Panel>
  );
}
