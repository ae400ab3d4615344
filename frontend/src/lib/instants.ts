import { isDay } from "./days";

// Inputs speak the reader's local time, and the API speaks instants.

/** A `datetime-local` value as an instant; undefined when it is empty or incomplete. */
export const instantOf = (local: string): string | undefined => new Date(local).toJSON() ?? undefined;

export function localOf(instant: string): string {
  const date = new Date(instant);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 16) ?? "";
}

export const startOfDay = (day?: string) => (isDay(day) ? instantOf(`${day}T00:00`) : undefined);
export const endOfDay = (day?: string) => (isDay(day) ? instantOf(`${day}T23:59:59.999`) : undefined);

/** The calendar day of an instant in a time zone. Swedish writes days as YYYY-MM-DD. */
export const dayIn = (timeZone: string, instant: string) => new Date(instant).toLocaleDateString("sv", { timeZone });
