import { Tooltip } from "@mantine/core";
import { EmployeeLink } from "@/components/EmployeeLink";
import { Initials } from "@/components/Initials";
import { describeSpan } from "@/lib/absence";
import { formatWeekday, mondayOf } from "@/lib/days";
import { useStates } from "@/lib/viewer";
import { halvesOf, type Lane } from "./lanes";
import classes from "./Timeline.module.css";
import type { MonthDay } from "./useMonthDays";

// The tracks are pictures. Each lane says the same in words, for screen readers and phones.

const columns = (days: MonthDay[]) => ({ gridTemplateColumns: `repeat(${2 * days.length}, minmax(0, 1fr))` });

const dayProps = ({ off, holiday, isToday }: MonthDay, index: number) => ({
  className: classes.day,
  style: { gridColumn: `${2 * index + 1} / span 2` },
  title: holiday ?? undefined,
  "data-off": off || undefined,
  "data-tone": holiday ? "violet" : undefined,
  "data-today": isToday || undefined,
});

export function DayHeadings({ days }: { days: MonthDay[] }) {
  return (
    <div className={classes.headings} aria-hidden>
      <div className={classes.track} style={columns(days)}>
        {days.map((day, index) => (
          <div key={day.date} {...dayProps(day, index)} data-monday={mondayOf(day.date) === day.date || undefined}>
            <span>{[...formatWeekday(day.date)][0]}</span>
            <time dateTime={day.date}>{index + 1}</time>
          </div>
        ))}
      </div>
    </div>
  );
}

type Props = { lane: Lane; month: string; days: MonthDay[]; types: { key: string; name: string }[] };

export function PersonLane({ lane, month, days, types }: Props) {
  const states = useStates("LeaveRequest");
  const bars = lane.absences.flatMap((absence) => {
    const halves = halvesOf(absence, month);
    const state = states.find(({ name }) => name === absence.status.toLowerCase());
    const label = types.find(({ key }) => key === absence.leaveType)?.name ?? "Away";
    const words = [describeSpan(absence), label, state?.label].filter(Boolean).join(" · ");
    return halves ? [{ ...halves, id: absence.id, state, label, words }] : [];
  });
  return (
    <li className={classes.lane}>
      <div className={classes.person}>
        <Initials name={lane.employee?.fullName} size={24} />
        <EmployeeLink employee={lane.employee} tab="leave" />
      </div>
      <div className={classes.track} style={columns(days)} aria-hidden>
        {days.map((day, index) => (
          <div key={day.date} {...dayProps(day, index)} />
        ))}
        {bars.map(({ id, start, end, runsIn, runsOn, state, label, words }) => (
          <Tooltip key={id} label={words} openDelay={50}>
            <div
              className={classes.bar}
              style={{ gridColumn: `${start + 1} / ${end + 1}` }}
              data-tone={state?.color}
              data-state={state?.name}
              data-runs-in={runsIn || undefined}
              data-runs-on={runsOn || undefined}
            >
              {end - start >= 8 && <span>{label}</span>}
            </div>
          </Tooltip>
        ))}
      </div>
      <div className={classes.words}>
        {bars.map(({ id, words }) => (
          <p key={id}>{words}</p>
        ))}
      </div>
    </li>
  );
}
