import { useEffect, useRef, useState } from "react";
import { refresh } from "@/lib/client";
import { formatShortDay } from "@/lib/days";
import { notifyRefused } from "@/lib/notify";
import { type Outcome, send } from "@/lib/request";
import { overlongDuration, parseDuration, secondsPerDay, unreadableDuration } from "./duration";
import { CreateMutation, DeleteMutation, type Entry, UpdateMutation, useLoggingFor } from "./entries";
import { arrange, isSameTask, type Line, type Task, withEntry, withLine } from "./lines";

/** What was typed into a cell and is not saved yet. `over` is the entry that the cell held when typing began. */
export type Draft = { line: Line; day: string; over?: Entry; text: string; saving?: boolean; problem?: string };

export type Sheet = ReturnType<typeof useSheet>;

export const cellId = (line: Pick<Line, "key">, day: string) => `cell-${line.key}-${day}`;

const undeletable = { code: "FORBIDDEN", message: "You may change this entry, but not delete it." };

/** A week's lines and what is being typed into them. Each cell is saved alone, so one refusal spoils no other. */
export function useSheet(employeeId: string, entries: Entry[]) {
  const { allowed: canAdd, owner } = useLoggingFor(employeeId);
  const [known, setLines] = useState<Line[]>([]);
  const lines = arrange(known, entries);
  if (lines !== known) setLines(lines);

  const [drafts, setDrafts] = useState<Record<string, Draft>>({});
  const saves = useRef(new Map<string, Promise<boolean>>());
  const shown = useRef(true);
  useEffect(() => {
    shown.current = true;
    return () => {
      shown.current = false;
    };
  }, []);

  const type = (draft: Draft) => setDrafts((all) => ({ ...all, [cellId(draft.line, draft.day)]: draft }));
  function discard(id: string) {
    saves.current.delete(id);
    setDrafts(({ [id]: _, ...others }) => others);
  }

  async function write({ line, day, over, text }: Draft): Promise<Outcome | undefined> {
    const seconds = text.trim() ? parseDuration(text) : 0;
    if (seconds === undefined) return { refusal: unreadableDuration };
    if (seconds > secondsPerDay) return { refusal: overlongDuration };
    if (seconds === (over?.seconds ?? 0)) return;
    if (over && seconds === 0)
      return over.access.canDelete ? send(DeleteMutation, { id: over.id }) : { refusal: undeletable };
    if (over) return send(UpdateMutation, { id: over.id, input: { seconds }, expectedVersion: over.version });

    const task = { projectId: line.project?.id ?? "", description: line.description ?? "" };
    const outcome = await send(CreateMutation, { input: { ...owner, ...task, date: day, seconds } });
    const id = outcome.data?.createTimeEntry?.id;
    if (id) setLines((all) => withEntry(all, line.key, id));
    return outcome;
  }

  async function save(draft: Draft) {
    type({ ...draft, saving: true, problem: undefined });
    const outcome = await write(draft);
    if (outcome) await refresh();
    const problem = outcome?.refusal?.message;
    if (problem) type({ ...draft, problem });
    else discard(cellId(draft.line, draft.day));
    if (problem && !shown.current)
      notifyRefused(`“${draft.text}” on ${formatShortDay(draft.day)} was not saved`, problem);
    return !problem;
  }

  return {
    lines,
    drafts,
    canAdd,
    type,
    discard,
    save: (draft: Draft) => void saves.current.set(cellId(draft.line, draft.day), save(draft)),
    /** Waits for the saves under way, and tells whether every cell is saved. */
    allSaved: async () => (await Promise.all(saves.current.values())).every(Boolean),
    addLine: (task: Task) => setLines((all) => withLine(all, task)),
    addMissingLines: (tasks: Task[]) =>
      setLines((all) =>
        tasks.reduce((sum, task) => (sum.some((line) => isSameTask(line, task)) ? sum : withLine(sum, task)), all),
      ),
  };
}
