const relative = new Intl.RelativeTimeFormat(undefined, { style: "narrow" });
const loosely = new Intl.RelativeTimeFormat(undefined, { numeric: "auto" });
const day = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

/** How long ago, in a word or two; after a week, the date. */
export function formatAgo(time: string, now = Date.now()): string {
  const minutes = Math.floor((now - Date.parse(time)) / 60_000);
  const hours = Math.floor(minutes / 60);
  if (minutes < 1) return loosely.format(0, "second");
  if (hours < 1) return relative.format(-minutes, "minute");
  if (hours < 24) return relative.format(-hours, "hour");
  return hours < 7 * 24 ? relative.format(-Math.floor(hours / 24), "day") : day.format(new Date(time));
}
