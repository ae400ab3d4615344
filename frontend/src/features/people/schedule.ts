import { addDays, formatWeekday } from "@/lib/days";

const names = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"] as const;
const aMonday = "2024-01-01";

type Weekday = (typeof names)[number];
export type Schedule = { fullDays: Weekday[]; mornings: Weekday[]; afternoons: Weekday[] };

/** A schedule as a form and a picture have it: each day with its two halves. */
export type Week = { name: Weekday; label: string; morning: boolean; afternoon: boolean }[];

/** What the form starts with for someone who has no schedule. */
export const usualSchedule: Schedule = { fullDays: names.slice(0, 5), mornings: [], afternoons: [] };

export function weekOf({ fullDays, mornings, afternoons }: Schedule): Week {
  return names.map((name, index) => ({
    name,
    label: formatWeekday(addDays(aMonday, index)),
    morning: fullDays.includes(name) || mornings.includes(name),
    afternoon: fullDays.includes(name) || afternoons.includes(name),
  }));
}

export function scheduleOf(week: Week): Schedule {
  const having = (morning: boolean, afternoon: boolean) =>
    week.filter((day) => day.morning === morning && day.afternoon === afternoon).map(({ name }) => name);
  return { fullDays: having(true, true), mornings: having(true, false), afternoons: having(false, true) };
}

export const daysIn = (week: Week) =>
  week.reduce((sum, day) => sum + Number(day.morning) + Number(day.afternoon), 0) / 2;

export function describeWeek(week: Week): string {
  const worked = week.filter(({ morning, afternoon }) => morning || afternoon);
  const words = worked.map(({ label, morning, afternoon }) =>
    morning && afternoon ? label : `${label} (${morning ? "morning" : "afternoon"})`,
  );
  return words.join(", ") || "No working days";
}
