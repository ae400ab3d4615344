import { useCallback, useRef, useState } from "react";
import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { cellKey, type GridRole, type GridRow } from "./grid";
import { nextSetting, type Setting, toInput } from "./setting";

const SetMutation = graphql("mutation SetCell($change: PolicyInput!) { setPolicies(changes: [$change]) { id } }");

export type Change = {
  role: Pick<GridRole, "id" | "name">;
  row: GridRow;
  before: Setting;
  after: Setting;
  /** What the cell held before it began to cycle. */
  original: Setting;
};

/** Clicks in the grid. Each shows at once, is saved in turn, and can be undone. */
export function useCellChanges() {
  const [unsaved, setUnsaved] = useState<Change[]>([]);
  const [undoable, setUndoable] = useState<Change[]>([]);
  const originals = useRef(new Map<string, Setting>());
  const queue = useRef<Promise<unknown>>(Promise.resolve());

  const save = useCallback((change: Change, onSaved: () => void) => {
    const { role, row, after } = change;
    setUnsaved((changes) => [...changes, change]);
    queue.current = queue.current.then(async () => {
      const input = { roleId: role.id, object: row.object, action: row.action, ...toInput(after) };
      const { refusal } = await mutate(SetMutation, { change: input });
      setUnsaved((changes) => changes.filter((each) => each !== change));
      if (refusal) notifyRefused(`${humanize(role.name)} · ${row.fullLabel} was not changed`, refusal.message);
      else onSaved();
    });
  }, []);

  const cycle = useCallback(
    (role: Change["role"], row: GridRow, before: Setting) => {
      const key = cellKey(role.id, row);
      if (before && (before.effect === "PERMIT" || !originals.current.has(key))) originals.current.set(key, before);
      const original = originals.current.get(key) ?? null;
      const change = { role, row, before, original, after: nextSetting(before, original) };
      save(change, () => setUndoable((changes) => [...changes, change]));
    },
    [save],
  );

  const latest = undoable.at(-1);

  function undo() {
    if (!latest || unsaved.length > 0) return;
    const reverse = { ...latest, before: latest.after, after: latest.before };
    save(reverse, () => setUndoable((changes) => changes.filter((each) => each !== latest)));
  }

  return { unsaved, latest, cycle, undo };
}
