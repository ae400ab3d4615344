import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan, useViewer } from "@/lib/viewer";
import { variablesOf, type Week } from "./week";

const DaysOffQuery = graphql(`
  query DaysOff($employeeId: ID!, $from: Date!, $to: Date!, $own: Boolean!, $readsLeave: Boolean!) {
    myWorkDays(from: $from, to: $to) @include(if: $own) { date morning afternoon holiday }
    leaveRequests(filter: { employeeId: $employeeId, status: APPROVED, from: $from, to: $to }, first: 14)
      @include(if: $readsLeave) {
      nodes { id startDate endDate startsAtNoon endsAtNoon }
    }
  }
`);

/** Says why a day of the week needs no hours, or fewer. Holidays are known only for the viewer's own week. */
export function useDaysOff(week: Week) {
  const own = useViewer().employee?.id === week.employeeId;
  const readsLeave = useCan()("LeaveRequest", "read");
  const { data } = useLoad(
    DaysOffQuery,
    { ...variablesOf(week).filter, own, readsLeave },
    { pause: !own && !readsLeave },
  );

  return (day: string): string | undefined => {
    const workDay = data?.myWorkDays?.find(({ date }) => date === day);
    if (workDay?.holiday) return workDay.holiday;
    if (workDay && !workDay.morning && !workDay.afternoon) return undefined;
    const leave = (data?.leaveRequests?.nodes ?? []).filter(
      ({ startDate, endDate }) => startDate && endDate && startDate <= day && day <= endDate,
    );
    const morning = leave.some(({ startDate, startsAtNoon }) => !(startsAtNoon && startDate === day));
    const afternoon = leave.some(({ endDate, endsAtNoon }) => !(endsAtNoon && endDate === day));
    if (morning && afternoon) return "On leave";
    return morning ? "Morning off" : afternoon ? "Afternoon off" : undefined;
  };
}
