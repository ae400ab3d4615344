import { formatWeekday } from "@/lib/days";
import { formatHours } from "@/lib/format";
import { useViewer } from "@/lib/viewer";
import type { Entry } from "./entries";
import classes from "./WeekBars.module.css";
import { daysOf, secondsWorked } from "./week";

/** So that a short day looks short in an otherwise empty week. */
const leastScale = 8 * 3600;

export function WeekBars({ monday, entries }: { monday: string; entries: Entry[] }) {
  const { today } = useViewer();
  const days = daysOf(monday).map((day) => ({
    day,
    seconds: secondsWorked(entries.filter(({ date }) => date === day)),
  }));
  const scale = Math.max(leastScale, ...days.map(({ seconds }) => seconds));
  return (
    <ol className={classes.week} aria-label="Hours by day">
      {days.map(({ day, seconds }) => (
        <li key={day} aria-current={day === today ? "date" : undefined}>
          <span>{seconds ? formatHours(seconds) : "–"}</span>
          <div className={classes.track}>
            <div style={{ height: `${(seconds / scale) * 100}%` }} />
          </div>
          <span>{formatWeekday(day)}</span>
        </li>
      ))}
    </ol>
  );
}
