// Calendar days are YYYY-MM-DD strings. They become Dates only here, at UTC, so that they never shift.

const midnight = (day: string) => new Date(`${day}T00:00:00Z`);

const long = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });
const withWeekday = new Intl.DateTimeFormat(undefined, {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});
const weekday = new Intl.DateTimeFormat(undefined, { weekday: "short", timeZone: "UTC" });

export function isDay(text: string | undefined): text is string {
  return text !== undefined && /^\d{4}-\d{2}-\d{2}$/.test(text) && midnight(text).toJSON()?.startsWith(text) === true;
}

export function addDays(day: string, count: number): string {
  const date = midnight(day);
  date.setUTCDate(date.getUTCDate() + count);
  return date.toISOString().slice(0, 10);
}

export function mondayOf(day: string): string {
  return addDays(day, -((midnight(day).getUTCDay() + 6) % 7));
}

export const formatDay = (day: string) => long.format(midnight(day));
export const formatDayRange = (first: string, last: string) => long.formatRange(midnight(first), midnight(last));
export const formatShortDay = (day: string) => withWeekday.format(midnight(day));
export const formatWeekday = (day: string) => weekday.format(midnight(day));
