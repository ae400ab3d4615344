import { useCallback, useRef, useState } from "react";
import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { cellKey, type GridRole, type GridRow, type OpenCell, titleOf } from "./grid";
import { nextSetting, type Setting, toInput } from "./setting";

export const SetMutation = graphql(`
  mutation SetCells($changes: [PolicyInput!]!) { setPolicies(changes: $changes) { id } }
`);

export type Change = {
  role: Pick<GridRole, "id" | "name">;
  row: GridRow;
  before: Setting;
  after: Setting;
  /** What the cell held before it began to cycle. */
  original: Setting;
};

export function inputOf({ role, row, after }: Pick<Change, "role" | "row" | "after">) {
  return { roleId: role.id, object: row.object, action: row.action, ...toInput(after) };
}

/** Clicks in the grid. Each shows at once, is saved in turn, and can be undone. */
export function useCellChanges() {
  const [unsaved, setUnsaved] = useState<Change[]>([]);
  const [undoable, setUndoable] = useState<Change[]>([]);
  const originals = useRef(new Map<string, Setting>());
  const queue = useRef<Promise<unknown>>(Promise.resolve());

  const save = useCallback((change: Change, onSaved: () => void) => {
    setUnsaved((changes) => [...changes, change]);
    queue.current = queue.current.then(async () => {
      const { refusal } = await mutate(SetMutation, { changes: [inputOf(change)] });
      setUnsaved((changes) => changes.filter((each) => each !== change));
      if (refusal) notifyRefused(`${titleOf(change)} was not changed`, refusal.message);
      else onSaved();
    });
  }, []);

  const cycle = useCallback(
    ({ role, row, setting: before }: OpenCell) => {
      const key = cellKey(role.id, row);
      if (before && (before.effect === "PERMIT" || !originals.current.has(key))) originals.current.set(key, before);
      const original = originals.current.get(key) ?? null;
      const change = { role, row, before, original, after: nextSetting(before, original) };
      save(change, () => setUndoable((changes) => [...changes, change]));
    },
    [save],
  );

  /** Saves what the editor holds. The editor shows a refusal itself. */
  async function set({ role, row, setting: before }: OpenCell, after: Setting) {
    const change = { role, row, before, after, original: null };
    await queue.current;
    const outcome = await mutate(SetMutation, { changes: [inputOf(change)] });
    if (outcome.refusal) return outcome;
    originals.current.delete(cellKey(role.id, row));
    setUndoable((changes) => [...changes, change]);
    return outcome;
  }

  /** After changes that were saved another way, undoing earlier ones would overwrite them. */
  function forget() {
    originals.current.clear();
    setUndoable([]);
  }

  const latest = undoable.at(-1);

  function undo() {
    if (!latest || unsaved.length > 0) return;
    const reverse = { ...latest, before: latest.after, after: latest.before };
    save(reverse, () => setUndoable((changes) => changes.filter((each) => each !== latest)));
  }

  return { unsaved, latest, cycle, set, undo, forget };
}
