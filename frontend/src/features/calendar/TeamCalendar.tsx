import { Group } from "@mantine/core";
import { IconCalendar, IconInfoCircle } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { PeriodStepper } from "@/components/PeriodStepper";
import { DepartmentPicker } from "@/components/pickers";
import { AbsenceFields } from "@/lib/absence";
import { graphql } from "@/lib/graphql";
import { formatMonth, lastDayOf } from "@/lib/months";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useShownMonth } from "@/lib/useShownMonth";
import { useCan, useViewer } from "@/lib/viewer";
import { Legend } from "./Legend";
import { lanesOf } from "./lanes";
import { DayHeadings, PersonLane } from "./Timeline";
import classes from "./Timeline.module.css";
import { useMonthDays } from "./useMonthDays";

const AbsencesQuery = graphql(
  `
    query Absences($from: Date, $to: Date, $departmentId: ID) {
      page: leaveRequests(filter: { standing: true, from: $from, to: $to, departmentId: $departmentId }, first: 500) {
        nodes { ...AbsenceFields }
        pageInfo { hasNextPage }
      }
      leaveTypes { id key name }
    }
  `,
  [AbsenceFields],
);

export function TeamCalendar() {
  const { employee } = useViewer();
  const [{ department }, setFilters] = useFilters();
  const { month, ...steps } = useShownMonth();
  const days = useMonthDays(month);
  const load = useLoad(AbsencesQuery, { from: month, to: lastDayOf(month), departmentId: department });
  const hint = "Only leave that you may see is shown.";
  return (
    <>
      <Group justify="space-between" gap="xs">
        <PeriodStepper unit="month" label={formatMonth(month)} {...steps} />
        {useCan()("Department", "read") && (
          <DepartmentPicker
            aria-label="Department"
            placeholder="All departments"
            className="filter"
            value={department}
            onChange={(id) => setFilters({ department: id })}
          />
        )}
      </Group>
      {load.data?.page.pageInfo.hasNextPage && (
        <Notice color="amber" icon={IconInfoCircle}>
          This month has more leave than fits here. Choose a department to see all of theirs.
        </Notice>
      )}
      <Panel>
        <DayHeadings days={days} />
        <Loaded load={load}>
          {({ page, leaveTypes }) =>
            page.nodes.length === 0 ? (
              <EmptyState icon={IconCalendar} title={`Nobody is away in ${formatMonth(month)}`} hint={hint} />
            ) : (
              <ul className={classes.lanes} aria-label="Who is away">
                {lanesOf(page.nodes, employee?.id).map((lane) => (
                  <PersonLane key={lane.key} lane={lane} month={month} days={days} types={leaveTypes} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </Panel>
      <Legend days={days} />
    </>
  );
}
