import type { Absence, Span } from "@/lib/absence";
import { lastDayOf } from "@/lib/months";

/** Where leave lies in a month, in half days from 0; `end` is not included. */
export function halvesOf({ startDate, endDate, startsAtNoon, endsAtNoon }: Span, month: string) {
  const last = lastDayOf(month);
  if (!startDate || !endDate || endDate < month || startDate > last) return undefined;
  const halvesThrough = (day: string) => 2 * Number(day.slice(8));
  const [runsIn, runsOn] = [startDate < month, endDate > last];
  return {
    start: runsIn ? 0 : halvesThrough(startDate) - (startsAtNoon ? 1 : 2),
    end: runsOn ? halvesThrough(last) : halvesThrough(endDate) - (endsAtNoon ? 1 : 0),
    runsIn,
    runsOn,
  };
}

export type Lane = { key: string; employee: Absence["employee"]; absences: Absence[] };

/** A lane for each person, by name, with the viewer's first. Leave whose owner is hidden has one to itself. */
export function lanesOf(absences: Absence[], ownId?: string): Lane[] {
  const lanes = new Map<string, Lane>();
  for (const absence of absences.toSorted((a, b) => (a.startDate ?? "").localeCompare(b.startDate ?? ""))) {
    const key = absence.employee?.id ?? absence.id;
    const lane = lanes.get(key) ?? { key, employee: absence.employee, absences: [] };
    lane.absences.push(absence);
    lanes.set(key, lane);
  }
  const nameOf = (lane: Lane) => lane.employee?.fullName ?? "";
  return [...lanes.values()].sort(
    (a, b) => Number(b.key === ownId) - Number(a.key === ownId) || nameOf(a).localeCompare(nameOf(b)),
  );
}
