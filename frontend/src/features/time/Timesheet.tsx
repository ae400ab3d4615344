import { Group } from "@mantine/core";
import { IconAlertTriangle, IconUserQuestion } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { PeriodStepper } from "@/components/PeriodStepper";
import { EmployeePicker } from "@/components/pickers";
import { addDays, formatDayRange, isDay, mondayOf } from "@/lib/days";
import { noEmployee } from "@/lib/noEmployee";
import { useFilters } from "@/lib/useFilters";
import { useCan, useCanForOthers, useViewer } from "@/lib/viewer";
import { ShiftsToMend } from "./ShiftsToMend";
import { WeekEntries } from "./WeekEntries";
import { WeekSheet } from "./WeekSheet";
import { isCounted, useWeek, type Week } from "./week";

/** Whose week the address names, and which. */
export function useShownWeek() {
  const [filters] = useFilters();
  const { today, employee } = useViewer();
  const forOthers = useCanForOthers()("TimeEntry", "create");
  const monday = mondayOf(isDay(filters.week) ? filters.week : today);
  const other = forOthers ? filters.for : undefined;
  return { monday, isCurrent: monday === mondayOf(today), forOthers, other, employeeId: other ?? employee?.id };
}

export function Timesheet() {
  const [, setFilters] = useFilters();
  const { employee } = useViewer();
  const readsShifts = useCan()("Shift", "read");
  const { monday, isCurrent, forOthers, other, employeeId } = useShownWeek();
  return (
    <>
      {employeeId && readsShifts && <ShiftsToMend key={employeeId} employeeId={employeeId} />}
      <Group gap="xs" justify="space-between">
        {employeeId && (
          <PeriodStepper
            unit="week"
            label={formatDayRange(monday, addDays(monday, 6))}
            onStep={(weeks) => setFilters({ week: addDays(monday, 7 * weeks) })}
            onReset={isCurrent ? undefined : () => setFilters({ week: null })}
          />
        )}
        {forOthers && (
          <EmployeePicker
            aria-label="Log time for"
            placeholder={employee ? "For someone else" : "Choose an employee"}
            className="filter"
            value={other}
            onChange={(id) => setFilters({ for: id })}
          />
        )}
      </Group>
      {employeeId ? <LoadedWeek key={`${employeeId} ${monday}`} week={{ employeeId, monday }} /> : <NoEmployee />}
    </>
  );
}

function LoadedWeek({ week }: { week: Week }) {
  return (
    <Loaded load={useWeek(week)}>
      {({ page }) => (
        <>
          {page.pageInfo.hasNextPage && (
            <Notice color="amber" icon={IconAlertTriangle} title="This week has more entries than fit here">
              The earliest are left out of the grid and its totals. “All entries” lists every one.
            </Notice>
          )}
          <WeekSheet week={week} entries={page.nodes.filter(isCounted)} />
          <WeekEntries entries={page.nodes} />
        </>
      )}
    </Loaded>
  );
}

function NoEmployee() {
  return (
    <Panel>
      <EmptyState icon={IconUserQuestion} title="You have no timesheet of your own" hint={noEmployee} />
    </Panel>
  );
}
