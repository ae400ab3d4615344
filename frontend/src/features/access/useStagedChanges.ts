import { useBlocker } from "@tanstack/react-router";
import { useState } from "react";
import { cellKey, type OpenCell } from "./grid";
import { isSame, nextSetting, type Setting } from "./setting";
import type { Change } from "./useCellChanges";

/** Changes that show in the grid but wait to be saved together. A cell has at most one. */
export function useStagedChanges() {
  const [changes, setChanges] = useState<Change[]>([]);
  const at = ({ role, row }: OpenCell) =>
    changes.find((each) => cellKey(each.role.id, each.row) === cellKey(role.id, row));
  const savedAt = (cell: OpenCell) => (at(cell) ?? { before: cell.setting }).before;

  useBlocker({
    disabled: changes.length === 0,
    shouldBlockFn: ({ current, next }) =>
      current.pathname !== next.pathname && !confirm("Leave, and discard the staged changes?"),
  });

  function set(cell: OpenCell, after: Setting) {
    const before = savedAt(cell);
    const others = changes.filter((each) => each !== at(cell));
    const change = { role: cell.role, row: cell.row, before, after };
    setChanges(isSame(before, after) ? others : [...others, change]);
  }

  return {
    changes,
    set,
    cycle: (cell: OpenCell) => set(cell, nextSetting(cell.setting, cell.lastPermit)),
    remove: (change: Change) => setChanges(changes.filter((each) => each !== change)),
    clear: () => setChanges([]),
  };
}

export type Staged = ReturnType<typeof useStagedChanges>;
