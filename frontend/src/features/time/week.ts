import { addDays } from "@/lib/days";
import { useLoad } from "@/lib/useLoad";
import { EntriesQuery, type Entry } from "./entries";

/** One employee's entries in the week that starts on `monday`. */
export function useWeek(employeeId: string, monday: string) {
  return useLoad(EntriesQuery, { filter: { employeeId, from: monday, to: addDays(monday, 6) }, first: 200 });
}

export function secondsWorked(entries: Entry[]): number {
  return entries.reduce((sum, { status, seconds }) => (status === "REJECTED" ? sum : sum + (seconds ?? 0)), 0);
}
