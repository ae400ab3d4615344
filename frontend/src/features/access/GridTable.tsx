import { useMemo } from "react";
import type { AccessObject } from "@/lib/accessObjects";
import { humanize } from "@/lib/format";
import { appearanceOf } from "./appearance";
import { Cell } from "./Cell";
import classes from "./GridTable.module.css";
import { cellKey, type GridGroup, type GridRole, type GridRow } from "./grid";
import type { Setting } from "./setting";
import { useArrowKeys } from "./useArrowKeys";
import type { Change } from "./useCellChanges";

type Props = {
  groups: GridGroup[];
  roles: GridRole[];
  objects: AccessObject[];
  unsaved: Change[];
  onCycle?: (role: GridRole, row: GridRow, current: Setting) => void;
};

function index<Cell extends { object: string; action: string }>(
  roles: GridRole[],
  of: (role: GridRole) => Cell[] | null,
) {
  return new Map(roles.flatMap((role) => (of(role) ?? []).map((cell) => [cellKey(role.id, cell), cell])));
}

export function GridTable({ groups, roles, objects, unsaved, onCycle }: Props) {
  const policies = useMemo(() => index(roles, (role) => role.policies), [roles]);
  const outcomes = useMemo(() => index(roles, (role) => role.effectiveCells), [roles]);
  const pending = new Map(unsaved.map(({ role, row, after }) => [cellKey(role.id, row), after]));
  const settingOf = (key: string) => (pending.has(key) ? pending.get(key) : policies.get(key)) ?? null;
  const arrowKeys = useArrowKeys(roles.length);

  // One handler for the row keeps each cell's props plain, so that a click redraws only the cells that changed.
  function click(row: GridRow, target: EventTarget) {
    const roleId = target instanceof Element && target.closest("button")?.value;
    const role = roles.find(({ id }) => id === roleId);
    if (role) onCycle?.(role, row, settingOf(cellKey(role.id, row)));
  }

  return (
    <div className={classes.scroller}>
      <table className={classes.grid} aria-label="Roles against actions. Arrow keys move between cells." {...arrowKeys}>
        <thead>
          <tr>
            <th scope="col">Action</th>
            {roles.map(({ id, name }) => (
              <th key={id} scope="col">
                {humanize(name)}
              </th>
            ))}
          </tr>
        </thead>
        {groups.map((group) => (
          <tbody key={group.object}>
            <tr className={classes.group}>
              <th scope="rowgroup" colSpan={roles.length + 1}>
                <span>
                  {group.label} {group.module !== group.label && <small>{group.module}</small>}
                </span>
              </th>
            </tr>
            {group.rows.map((row) => (
              <tr key={row.action} onClick={({ target }) => click(row, target)}>
                <th scope="row">{row.label}</th>
                {roles.map((role) => {
                  const key = cellKey(role.id, row);
                  const outcome = pending.has(key) ? undefined : outcomes.get(key);
                  return (
                    <Cell
                      key={role.id}
                      roleId={role.id}
                      roleName={role.name}
                      rowLabel={row.fullLabel}
                      readOnly={!onCycle}
                      {...appearanceOf(settingOf(key), outcome, objects)}
                    />
                  );
                })}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}
