import { Group } from "@mantine/core";
import { IconBeach, IconInfoCircle } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Needs } from "@/components/Needs";
import { Notice } from "@/components/Notice";
import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { Panel } from "@/components/Panel";
import { EmployeePicker } from "@/components/pickers";
import { StateFilter, useStateFilter } from "@/components/StateFilter";
import { noEmployee } from "@/lib/noEmployee";
import { useFilters } from "@/lib/useFilters";
import { useCan, useViewer } from "@/lib/viewer";
import { AskForLeaveButton } from "./AskForLeave";
import { Balances } from "./Balances";
import { LeaveAwaitingMe } from "./LeaveAwaitingMe";
import { RequestList } from "./RequestList";
import type { LeaveRequest } from "./RequestRow";

export function LeavePage() {
  const { employee } = useViewer();
  const approves = useCan()("LeaveRequest", "approve");
  return (
    <Page
      title="Leave"
      actions={
        <>
          <AskForLeaveButton forOthers variant="default" />
          <AskForLeaveButton />
        </>
      }
    >
      {!employee && (
        <Notice color="slate" icon={IconInfoCircle} title="You cannot ask for leave yourself">
          {noEmployee}
        </Notice>
      )}
      <Needs read="LeaveRequest">
        <PageTabs
          tabs={[
            {
              name: "mine",
              label: "Mine",
              offered: !!employee,
              content: employee && <MyLeave employeeId={employee.id} />,
            },
            { name: "waiting", label: "Waiting for me", offered: approves, content: <LeaveAwaitingMe /> },
            { name: "all", label: "Everyone", offered: true, content: <AllLeave /> },
          ]}
        />
      </Needs>
    </Page>
  );
}

function MyLeave({ employeeId }: { employeeId: string }) {
  return (
    <>
      {useCan()("LeaveBalance", "read") && <Balances employeeId={employeeId} />}
      <Panel
        title="My requests"
        action={<ExportMenu small of={[{ name: "leave-requests", label: "Leave requests", filter: { employeeId } }]} />}
      >
        <RequestList
          filter={{ employeeId }}
          own
          empty={<EmptyState icon={IconBeach} title="No requests yet" hint="Leave that you ask for will show here." />}
        />
      </Panel>
    </>
  );
}

function AllLeave() {
  const [{ employee }, setFilters] = useFilters();
  const status = useStateFilter<LeaveRequest["status"]>("LeaveRequest");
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
        <StateFilter object="LeaveRequest" />
        <ExportMenu
          of={[
            { name: "leave-requests", label: "Leave requests", filter: { employeeId: employee, status } },
            { name: "leave-balances", label: "Leave balances", filter: { employeeId: employee } },
          ]}
        />
      </Group>
      <Panel>
        <RequestList
          filter={{ employeeId: employee, status }}
          empty={<EmptyState icon={IconBeach} title="No leave to show" hint="Only leave that you may see is listed." />}
        />
      </Panel>
    </>
  );
}
