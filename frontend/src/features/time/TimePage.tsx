import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { useCanForOthers } from "@/lib/viewer";
import { AllEntries } from "./AllEntries";
import { LogTimeButton } from "./EntryDialog";
import { ShiftsToMend } from "./ShiftsToMend";
import { TimeReport } from "./TimeReport";
import { Timesheet, useShownWeek } from "./Timesheet";

export function TimePage() {
  const canForOthers = useCanForOthers();
  const overseesShifts = canForOthers("Shift", "read");
  const readsOthers = canForOthers("TimeEntry", "read");
  const { monday, isCurrent, forOthers, employeeId } = useShownWeek();
  // Without a timesheet to show, the page opens on the entries, unless there are only one's own to read.
  const hasSheet = !!employeeId || forOthers || !readsOthers;
  return (
    <Page title="Time" actions={<LogTimeButton employeeId={employeeId} date={isCurrent ? undefined : monday} />}>
      <Needs read="TimeEntry">
        <PageTabs
          tabs={[
            { name: "sheet", label: "Timesheet", offered: hasSheet, content: <Timesheet /> },
            { name: "all", label: "All entries", offered: true, content: <AllEntries /> },
            { name: "report", label: "Report", offered: true, content: <TimeReport /> },
            { name: "shifts", label: "Shifts", offered: overseesShifts, content: <ShiftsToMend /> },
          ]}
        />
      </Needs>
    </Page>
  );
}
