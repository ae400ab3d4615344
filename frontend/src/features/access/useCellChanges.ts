import { useCallback, useRef, useState } from "react";
import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { type GridRole, type GridRow, type OpenCell, titleOf } from "./grid";
import { isNarrowed, nextSetting, type Setting, toInput } from "./setting";

export const SetMutation = graphql(`
  mutation SetCells($changes: [PolicyInput!]!) { setPolicies(changes: $changes) { id } }
`);

export type Change = {
  role: Pick<GridRole, "id" | "name">;
  row: GridRow;
  before: Setting;
  after: Setting;
  /** A click brought back the limits of the cell's last permit. */
  restored?: boolean;
};

export function inputOf({ role, row, after }: Pick<Change, "role" | "row" | "after">) {
  return { roleId: role.id, object: row.object, action: row.action, ...toInput(after) };
}

/** Clicks in the grid. Each shows at once, is saved in turn, and can be undone. */
export function useCellChanges() {
  const [unsaved, setUnsaved] = useState<Change[]>([]);
  const [undoable, setUndoable] = useState<Change[]>([]);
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
    ({ role, row, setting: before, lastPermit }: OpenCell) => {
      const after = nextSetting(before, lastPermit);
      const change = { role, row, before, after, restored: !before && isNarrowed(after) };
      save(change, () => setUndoable((changes) => [...changes, change]));
    },
    [save],
  );

  /** Saves what the editor holds. The editor shows a refusal itself. */
  async function set({ role, row, setting: before }: OpenCell, after: Setting) {
    const change = { role, row, before, after };
    await queue.current;
    const outcome = await mutate(SetMutation, { changes: [inputOf(change)] });
    if (outcome.refusal) return outcome;
    setUndoable((changes) => [...changes, change]);
    return outcome;
  }

  /** After changes that were saved another way, undoing earlier ones would overwrite them. */
  function forget() {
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
