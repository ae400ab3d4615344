import { formatCount } from "@/lib/format";
import { addMonths, lastDayOf } from "@/lib/months";

type Year = { yearStart: string; yearEnd: string };

/** "2026", or "2026/27" for a leave year that runs over New Year. */
export function nameOfYear({ yearStart, yearEnd }: Year): string {
  const [first, last] = [yearStart.slice(0, 4), yearEnd.slice(0, 4)];
  return first === last ? first : `${first}/${last.slice(2)}`;
}

/** The day to ask about in another leave year: the one nearest to today. */
export function dayInYear(yearStart: string, steps: number, today: string): string {
  const first = addMonths(yearStart, 12 * steps);
  const last = lastDayOf(addMonths(first, 11));
  if (today < first) return first;
  return today > last ? last : today;
}

/** What is left of a balance, in which pending requests are already counted. */
export function describeRest(balance: Year & { available: string }): string {
  const days = Number(balance.available);
  return `${days < 0 ? "Overdraws" : "Leaves"} ${formatCount(Math.abs(days), "day")} in ${nameOfYear(balance)}`;
}
