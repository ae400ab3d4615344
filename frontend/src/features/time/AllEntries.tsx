import { Group } from "@mantine/core";
import { IconClock } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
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
  const filter = { employeeId: employee, projectId: project, status };
  return (
    <>
      <Group gap="xs">
        <WorkFilters object="TimeEntry" />
        <StateFilter object="TimeEntry" />
        <ExportMenu of={[{ name: "time-entries", label: "Time entries", filter }]} />
      </Group>
      <Panel>
        <Paged
          query={EntriesQuery}
          variables={{ filter, first: 30 }}
          empty={<EmptyState icon={IconClock} title="No time to show" hint="Only time that you may see is listed." />}
        >
          {(entry) => <EntryRow key={entry.id} entry={entry} />}
        </Paged>
      </Panel>
    </>
  );
}
