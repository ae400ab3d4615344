import { addDays, formatDay, formatDayRange, mondayOf } from "./days";

export type Period = "DAY" | "WEEK" | "MONTH";

const formatter = (options: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat(undefined, { ...options, timeZone: "UTC" });
  return (day: string) => format.format(new Date(day));
};

const dayAndMonth = formatter({ day: "numeric", month: "short" });
const formats = {
  DAY: { short: dayAndMonth, long: formatDay },
  WEEK: { short: dayAndMonth, long: (monday: string) => formatDayRange(monday, addDays(monday, 6)) },
  MONTH: { short: formatter({ month: "short" }), long: formatter({ month: "long", year: "numeric" }) },
};

export const formatPeriod = (period: Period, first: string, length: "short" | "long") => formats[period][length](first);

export function startOf(period: Period, day: string): string {
  if (period === "MONTH") return `${day.slice(0, 8)}01`;
  return period === "WEEK" ? mondayOf(day) : day;
}

export const startAfter = (period: Period, day: string) =>
  startOf(period, addDays(startOf(period, day), { DAY: 1, WEEK: 7, MONTH: 31 }[period]));

/** The first day of each period that the two days span. */
export function periodsBetween(period: Period, from: string, to: string): string[] {
  const starts = [];
  for (let day = startOf(period, from); Date.parse(day) <= Date.parse(to); day = startAfter(period, day))
    starts.push(day);
  return starts;
}
