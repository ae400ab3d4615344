import { Stack } from "@mantine/core";
import { IconChecks } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { Split } from "@/components/Split";
import { useMyQueues } from "@/features/approvals/decisions";
import { WaitingForMe } from "@/features/approvals/WaitingForMe";
import { MyExpensesTile } from "@/features/expenses/MyExpensesTile";
import { HiringTile } from "@/features/hiring/HiringTile";
import { AskForLeaveButton } from "@/features/leave/AskForLeave";
import { AwayTile } from "@/features/leave/AwayTile";
import { MyBalances } from "@/features/leave/MyBalances";
import { MyComingLeave } from "@/features/leave/MyComingLeave";
import { LogTimeButton } from "@/features/time/EntryDialog";
import { MyWeekSummary } from "@/features/time/MyWeekSummary";
import { formatShortDay } from "@/lib/days";
import { useCan, useCanForOthers, useViewer } from "@/lib/viewer";
import { approvalQueues } from "./approvalQueues";
import { FirstSteps } from "./FirstSteps";

export function HomePage() {
  const { name, today, views, employee } = useViewer();
  const can = useCan();
  const canForOthers = useCanForOthers();
  const shows = (view: string, object: string) => views.includes(view) && can(object, "read");
  const leave = shows("leave", "LeaveRequest");
  const time = shows("time", "TimeEntry");
  const queues = useMyQueues(approvalQueues);

  const duties = [
    queues.length > 0 && <WaitingForMe key="waiting" queues={queues} />,
    shows("pipeline", "Candidate") && <HiringTile key="hiring" />,
  ].filter(Boolean);
  const requests = [
    employee && leave && <MyComingLeave key="coming" employeeId={employee.id} />,
    employee && shows("expenses", "Expense") && <MyExpensesTile key="expenses" employeeId={employee.id} />,
  ].filter(Boolean);
  const glances = [
    employee && time && <MyWeekSummary key="week" employeeId={employee.id} />,
    employee && shows("leave", "LeaveBalance") && <MyBalances key="balances" />,
    leave && canForOthers("LeaveRequest", "read") && <AwayTile key="away" />,
  ].filter(Boolean);
  // The wide column is for what needs the viewer; for someone who decides nothing, that is their own requests.
  const [work, overview] = duties.length > 0 ? [duties, [...glances, ...requests]] : [requests, glances];

  return (
    <Page
      title={`Hello, ${name.split(" ")[0]}`}
      description={formatShortDay(today)}
      actions={
        employee && (
          <>
            {leave && <AskForLeaveButton variant="default" />}
            {time && <LogTimeButton employeeId={employee.id} />}
          </>
        )
      }
    >
      <FirstSteps />
      {work.length > 0 && overview.length > 0 ? (
        <Split aside={overview}>{work}</Split>
      ) : (
        <Stack>
          {work}
          {overview}
        </Stack>
      )}
      {work.length + overview.length === 0 && (
        <Panel>
          <EmptyState icon={IconChecks} title="Nothing needs you" hint="Work that waits for you will show here." />
        </Panel>
      )}
    </Page>
  );
}
