import { Group } from "@mantine/core";
import { IconClock } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { PageTabs } from "@/components/PageTabs";
import { Panel } from "@/components/Panel";
import { EmployeePicker, ProjectPicker } from "@/components/pickers";
import { StateFilter, useStateFilter } from "@/components/StateFilter";
import { useFilters } from "@/lib/useFilters";
import { useCan, useViewer } from "@/lib/viewer";
import { LogTimeButton } from "./EntryDialog";
import { EntryRow } from "./EntryRow";
import { EntriesQuery, type Entry } from "./entries";
import { MyWeek, useShownWeek } from "./MyWeek";
import { TimeAwaitingMe } from "./TimeAwaitingMe";

export function TimePage() {
  const { employee } = useViewer();
  const approves = useCan()("TimeEntry", "approve");
  const { monday, isCurrent } = useShownWeek();
  return (
    <Page title="Time" actions={employee && <LogTimeButton date={isCurrent ? undefined : monday} />}>
      <Needs read="TimeEntry">
        <PageTabs
          tabs={[
            {
              name: "mine",
              label: "Mine",
              offered: !!employee,
              content: employee && <MyWeek employeeId={employee.id} />,
            },
            { name: "waiting", label: "Waiting for me", offered: approves, content: <TimeAwaitingMe first={30} /> },
            { name: "all", label: "All entries", offered: true, content: <AllTime /> },
          ]}
        />
      </Needs>
    </Page>
  );
}

function AllTime() {
  const [{ employee, project }, setFilters] = useFilters();
  const status = useStateFilter<Entry["status"]>("TimeEntry");
  return (
    <>
      <Group gap="xs">
        <EmployeePicker
          aria-label="Employee"
          placeholder="Anyone"
          className="filter"
          value={employee}
          onChange={(id) => setFilters({ employee: id })}
        />
        <ProjectPicker
          aria-label="Project"
          placeholder="Any project"
          className="filter"
          value={project}
          onChange={(id) => setFilters({ project: id })}
        />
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
