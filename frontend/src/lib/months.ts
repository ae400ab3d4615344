import { addDays } from "./days";

// A month goes by its first day.

const named = new Intl.DateTimeFormat(undefined, { month: "long", year: "numeric", timeZone: "UTC" });

export const monthOf = (day: string) => `${day.slice(0, 7)}-01`;

export function addMonths(month: string, count: number): string {
  const date = new Date(`${monthOf(month)}T00:00:00Z`);
  date.setUTCMonth(date.getUTCMonth() + count);
  return date.toISOString().slice(0, 10);
}

export const lastDayOf = (month: string) => addDays(addMonths(month, 1), -1);

export function daysOf(month: string): string[] {
  return Array.from({ length: Number(lastDayOf(month).slice(8)) }, (_, index) => addDays(monthOf(month), index));
}

export const formatMonth = (month: string) => named.format(new Date(`${monthOf(month)}T00:00:00Z`));
