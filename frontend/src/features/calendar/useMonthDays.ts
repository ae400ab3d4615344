import { graphql } from "@/lib/graphql";
import { daysOf, lastDayOf } from "@/lib/months";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const WorkDaysQuery = graphql(`
  query MonthWorkDays($from: Date!, $to: Date!) { myWorkDays(from: $from, to: $to) { date morning afternoon holiday } }
`);

export type MonthDay = ReturnType<typeof useMonthDays>[number];

/** A month's days, each with what the viewer has off once that is known. */
export function useMonthDays(month: string) {
  const { today } = useViewer();
  const workDays = useLoad(WorkDaysQuery, { from: month, to: lastDayOf(month) }).data?.myWorkDays;
  return daysOf(month).map((date) => {
    const { morning = true, afternoon = true, holiday = null } = workDays?.find((day) => day.date === date) ?? {};
    const off = [!morning && "morning", !afternoon && "afternoon"].filter(Boolean).join(" ");
    return { date, holiday, off, isToday: date === today };
  });
}
