import { IconLock } from "@tabler/icons-react";
import { formatShortDay, formatWeekday } from "@/lib/days";
import { useViewer } from "@/lib/viewer";
import { writeDuration } from "./duration";
import type { Entry } from "./entries";
import { HoursCell } from "./HoursCell";
import { entryAt } from "./lines";
import classes from "./SheetGrid.module.css";
import { useDaysOff } from "./useDaysOff";
import type { Sheet } from "./useSheet";
import { daysOf, secondsWorked, useIsLocked, type Week } from "./week";

type Props = { sheet: Sheet; week: Week; entries: Entry[]; picked: string; onPick: (day: string) => void };

const total = (entries: Entry[]) => (entries.length > 0 ? writeDuration(secondsWorked(entries)) : "–");

/** Tasks by days. A narrow screen shows only the picked day, under a strip of all seven. */
export function SheetGrid({ sheet, week, entries, picked, onPick }: Props) {
  const { today } = useViewer();
  const isLocked = useIsLocked();
  const days = daysOf(week.monday);
  const whyOff = useDaysOff(week);
  const totalOn = (day: string) => total(entries.filter(({ date }) => date === day));
  const column = (day: string) => ({ "data-wide-only": day !== picked || undefined });
  const heading = (day: string) => (
    <span className={classes.day} data-today={day === today || undefined} data-off={!!whyOff(day) || undefined}>
      {formatWeekday(day)}
      <b>
        {isLocked(day) && <IconLock size={12} role="img" aria-label="Locked" />}
        {Number(day.slice(8))}
      </b>
      {whyOff(day) && <small title={whyOff(day)}>{whyOff(day)}</small>}
    </span>
  );
  return (
    <>
      <div className={classes.strip}>
        {days.map((day) => (
          <button key={day} type="button" aria-pressed={day === picked} onClick={() => onPick(day)}>
            {heading(day)} {totalOn(day).split(":", 2).join(":")}
          </button>
        ))}
      </div>
      {whyOff(picked) && (
        <p className={classes.off}>
          {formatShortDay(picked)}: {whyOff(picked)}
        </p>
      )}
      <table className={classes.grid} aria-label="Hours by task and day">
        <thead>
          <tr>
            <th scope="col">Project and task</th>
            {days.map((day) => (
              <th key={day} scope="col" abbr={formatShortDay(day)} {...column(day)}>
                {heading(day)}
              </th>
            ))}
            <th scope="col" data-wide-only>
              Total
            </th>
          </tr>
        </thead>
        <tbody>
          {sheet.lines.map((line) => (
            <tr key={line.key}>
              <th scope="row">
                {line.project?.name ?? "Hidden project"}
                <div>{line.description}</div>
              </th>
              {days.map((day) => (
                <td key={day} {...column(day)}>
                  <HoursCell sheet={sheet} line={line} day={day} entry={entryAt(line, day, entries)} />
                </td>
              ))}
              <td data-wide-only>{total(days.flatMap((day) => entryAt(line, day, entries) ?? []))}</td>
            </tr>
          ))}
        </tbody>
        {sheet.lines.length > 0 && (
          <tfoot data-wide-only>
            <tr>
              <th scope="row">Total</th>
              {days.map((day) => (
                <td key={day}>{totalOn(day)}</td>
              ))}
              <td>{total(entries)}</td>
            </tr>
          </tfoot>
        )}
      </table>
    </>
  );
}
