import { IconCheck, IconHourglass } from "@tabler/icons-react";
import type { KeyboardEvent } from "react";
import { formatShortDay } from "@/lib/days";
import { isWritable } from "@/lib/record";
import { useStates } from "@/lib/viewer";
import { writeDuration } from "./duration";
import type { Entry } from "./entries";
import type { Line } from "./lines";
import { moveInGrid } from "./moveInGrid";
import classes from "./SheetGrid.module.css";
import { cellId, type Sheet } from "./useSheet";
import { useIsLocked } from "./week";

export const marks = { submitted: IconHourglass, approved: IconCheck };

export const nameOfCell = ({ project, description }: Line, day: string) =>
  [project?.name, description, formatShortDay(day)].filter(Boolean).join(", ");

type Props = { sheet: Sheet; line: Line; day: string; entry?: Entry };

/** One entry's hours, or the place for one. Leaving it saves, and emptying it deletes. */
export function HoursCell({ sheet, line, day, entry }: Props) {
  const id = cellId(line, day);
  const draft = sheet.drafts[id];
  const locked = useIsLocked()(day);
  const state = useStates("TimeEntry").find(({ name }) => name === entry?.status.toLowerCase());
  const Mark = (state?.name === "submitted" || state?.name === "approved") && marks[state.name];
  const open = !locked && (entry ? isWritable(entry.access, "seconds") : sheet.canAdd && !!line.project);
  const standing = [state?.label, locked && "Locked"].filter(Boolean).join(", ");

  // Once a conflict has been shown, a second try goes over the present entry.
  const over = draft && !draft.problem ? draft.over : entry;

  function handleKey(event: KeyboardEvent<HTMLInputElement>) {
    const before = document.activeElement;
    moveInGrid(event);
    if (!draft || draft.saving) return;
    if (event.key === "Escape") sheet.discard(id);
    const stayed = document.activeElement === before;
    if (event.key === "Enter" && (stayed || draft.problem)) sheet.save({ ...draft, over });
  }

  return (
    <div className={classes.cell} data-tone={Mark ? state?.color : undefined}>
      <input
        id={id}
        aria-label={nameOfCell(line, day)}
        aria-description={draft?.problem ?? (standing || undefined)}
        aria-invalid={!!draft?.problem}
        aria-busy={draft?.saving}
        title={open ? undefined : standing}
        inputMode="decimal"
        autoComplete="off"
        readOnly={!open || draft?.saving}
        data-closed={!open || undefined}
        value={draft?.text ?? (entry?.seconds ? writeDuration(entry.seconds) : "")}
        onChange={({ target }) => sheet.type({ line, day, over, text: target.value })}
        onFocus={({ target }) => target.select()}
        onBlur={() => draft && !draft.saving && !draft.problem && sheet.save(draft)}
        onKeyDown={handleKey}
      />
      {Mark && <Mark size={11} aria-hidden />}
    </div>
  );
}
