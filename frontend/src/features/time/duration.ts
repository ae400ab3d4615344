/** Reads `1:30`, `1.5`, `1,5`, `90m` or `1h 30m` as seconds. */
export function parseDuration(text: string): number | undefined {
  const typed = text.trim().toLowerCase().replace(",", ".");
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(typed);
  const units = /^(\d*\.?\d+)$/.exec(typed) ?? /^(?:(\d*\.?\d+) ?h)? ?(?:(\d+) ?m(?:in)?)?$/.exec(typed);
  const match = clock ?? units;
  if (!typed || !match) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  return Math.round(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Writes seconds so that `parseDuration` reads them back exactly. */
export function writeDuration(seconds: number): string {
  const pad = (part: number) => String(part).padStart(2, "0");
  const clock = `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}`;
  return seconds % 60 ? `${clock}:${pad(seconds % 60)}` : clock;
}

const refuse = (message: string) => ({ code: "INVALID_INPUT", field: "seconds", message });

export const unreadableDuration = refuse("Write it like 1:30, 1.5 or 90m.");
export const overlongDuration = refuse("That is more than 24 hours. For minutes, write it like 90m.");
export const secondsPerDay = 86_400;
