import { formatNumber } from "@/lib/format";
import { formatPeriod, type Period, periodsBetween } from "@/lib/periods";
import classes from "./Charts.module.css";
import { type Hours, HoursBar } from "./HoursBar";

type Props = { period: Period; from: string; to: string; rows: (Hours & { date: string | null })[] };

const none = { hours: 0, approvedHours: 0, pendingHours: 0 };

const showLatest = (chart: HTMLElement | null) => chart?.scrollTo({ left: chart.scrollWidth });

/** A column of hours for each day, week or month, the empty ones included. */
export function HoursChart({ period, from, to, rows }: Props) {
  const scale = Math.max(...rows.map(({ hours }) => Number(hours)));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long chart scrolls, which the keyboard must be able to do
    <ol ref={showLatest} className={classes.chart} aria-label={`Hours by ${period.toLowerCase()}`} tabIndex={0}>
      {periodsBetween(period, from, to).map((day) => {
        const row = rows.find(({ date }) => date === day);
        return (
          <li key={day}>
            <span>{formatPeriod(period, day, "short")}</span>
            <HoursBar of={row ?? none} scale={scale} upright />
            <b>{row ? `${formatNumber(row.hours)} h` : "–"}</b>
          </li>
        );
      })}
    </ol>
  );
}
