import { Group } from "@mantine/core";
import { IconClock } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { StateFilter, useStateFilter } from "@/components/StateFilter";
import { WorkFilters } from "@/components/WorkFilters";
import { useFilters } from "@/lib/useFilters";
import { EntryRow } from "./EntryRow";
import { EntriesQuery, type Entry } from "./entries";

export function AllEntries() {
  const [{ employee, project }] = useFilters();
  const status = useStateFilter<Entry["status"]>("TimeEntry");
  return (
    <>
      <Group gap="xs">
        <WorkFilters object="TimeEntry" />
        <StateFilter object="TimeEntry" />
      </Group>
      <Panel>
        <Paged
          query={EntriesQuery}
          variables={{ filter: { employeeId: employee, projectId: project, status }, first: 30 }}
          empty={<EmptyState icon={IconClock} title="No time to show" hint="Only time that you may see is listed." />}
        >
          {(entry) => <EntryRow key={entry.id} entry={entry} />}
        </Paged>
      </Panel>
    </>
  );
}
