import { addDays } from "@/lib/days";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";
import { EntriesQuery, type Entry } from "./entries";

/** One employee's week. */
export type Week = { employeeId: string; monday: string };

export const daysOf = (monday: string) => Array.from({ length: 7 }, (_, index) => addDays(monday, index));

export const variablesOf = ({ employeeId, monday }: Week) => ({
  filter: { employeeId, from: monday, to: addDays(monday, 6) },
  first: 200,
});

export const useWeek = (week: Week) => useLoad(EntriesQuery, variablesOf(week));

export const isCounted = ({ status }: Entry) => status !== "REJECTED";

export function secondsWorked(entries: Entry[]): number {
  return entries.filter(isCounted).reduce((sum, { seconds }) => sum + (seconds ?? 0), 0);
}

export function useIsLocked() {
  const { timeLockedThrough } = useViewer();
  return (day: string) => !!timeLockedThrough && day <= timeLockedThrough;
}
