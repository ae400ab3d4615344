import { Group } from "@mantine/core";
import { IconClock, IconCopy } from "@tabler/icons-react";
import { useState } from "react";
import { flushSync } from "react-dom";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Panel } from "@/components/Panel";
import { formatHours } from "@/lib/format";
import { useViewer } from "@/lib/viewer";
import { AddLine } from "./AddLine";
import { CopyWeekDialog } from "./CopyWeekDialog";
import type { Entry } from "./entries";
import type { Task } from "./lines";
import { SheetGrid } from "./SheetGrid";
import { SheetKey, SheetProblems } from "./SheetNotes";
import { isSubmittable, SubmitWeekButton } from "./SubmitWeekButton";
import { cellId, useSheet } from "./useSheet";
import { daysOf, secondsWorked, useIsLocked, type Week } from "./week";

/** The timesheet of one week. `entries` are those that count. */
export function WeekSheet({ week, entries }: { week: Week; entries: Entry[] }) {
  const { today } = useViewer();
  const sheet = useSheet(week.employeeId, entries);
  const isLocked = useIsLocked();
  const days = daysOf(week.monday);
  const openDays = days.filter((day) => !isLocked(day));
  const [picked, setPicked] = useState(days.includes(today) ? today : (openDays[0] ?? week.monday));
  const canAdd = sheet.canAdd && openDays.length > 0;
  const hasUnsubmitted = entries.some(isSubmittable) || Object.keys(sheet.drafts).length > 0;

  function addLine(task: Task) {
    flushSync(() => sheet.addLine(task));
    const cells = openDays.map((day) => document.getElementById(cellId({ key: sheet.lines.length }, day)));
    cells.find((cell) => cell?.offsetParent)?.focus();
  }

  const actions = (
    <Group gap={8}>
      {canAdd && (
        <DialogButton label="Copy last week" icon={IconCopy} size="xs" variant="default">
          {(close) => <CopyWeekDialog week={week} entries={entries} onLines={sheet.addMissingLines} onClose={close} />}
        </DialogButton>
      )}
      {hasUnsubmitted && <SubmitWeekButton week={week} allSaved={sheet.allSaved} />}
    </Group>
  );
  return (
    <>
      <Panel title={formatHours(secondsWorked(entries))} action={actions}>
        <SheetGrid sheet={sheet} week={week} entries={entries} picked={picked} onPick={setPicked} />
        {sheet.lines.length === 0 && (
          <EmptyState
            icon={IconClock}
            title="No time in this week"
            hint={canAdd ? "Add a line for each task, or copy last week." : undefined}
          />
        )}
        <SheetProblems sheet={sheet} />
        {canAdd && <AddLine onAdd={addLine} />}
      </Panel>
      <SheetKey monday={week.monday} />
    </>
  );
}
