import { type SyntheticEvent, useMemo } from "react";
import type { AccessObject } from "@/lib/accessObjects";
import { labelRole } from "@/lib/format";
import { appearanceOf, outcomeOfAll } from "./appearance";
import { Cell } from "./Cell";
import classes from "./GridTable.module.css";
import { cellKey, type GridGroup, type GridRole, type GridRow, type OpenCell } from "./grid";
import { LazyRows } from "./LazyRows";
import { useArrowKeys } from "./useArrowKeys";
import type { Change } from "./useCellChanges";

type Props = {
  groups: GridGroup[];
  roles: GridRole[];
  objects: AccessObject[];
  unsaved: Change[];
  staged: Change[];
  onPress: (cell: OpenCell) => void;
  onOpen: (cell: OpenCell) => void;
};

/** A grid with more cells than this draws an object's rows only once they are scrolled near. */
const mostCellsAtOnce = 4000;

function index<Cell extends { object: string; action: string }>(
  roles: GridRole[],
  of: (role: GridRole) => Cell[] | null,
) {
  return new Map(roles.flatMap((role) => (of(role) ?? []).map((cell) => [cellKey(role.id, cell), cell])));
}

export function GridTable({ groups, roles, objects, unsaved, staged, onPress, onOpen }: Props) {
  const policies = useMemo(() => index(roles, (role) => role.policies), [roles]);
  const formerPermits = useMemo(() => index(roles, (role) => role.formerPermits), [roles]);
  const outcomes = useMemo(() => index(roles, (role) => role.effectiveCells), [roles]);
  const pending = new Map([...unsaved, ...staged].map(({ role, row, after }) => [cellKey(role.id, row), after]));
  const stagedKeys = new Set(staged.map(({ role, row }) => cellKey(role.id, row)));
  const settingOf = (key: string) => (pending.has(key) ? pending.get(key) : policies.get(key)) ?? null;
  const large = groups.flatMap(({ rows }) => rows).length * roles.length > mostCellsAtOnce;
  const arrowKeys = useArrowKeys(roles.length);

  /** Clicks can outrun the server, whose former permits know nothing of those still on their way. */
  function lastPermitOf(key: string) {
    const onTheirWay = unsaved.filter(({ role, row }) => cellKey(role.id, row) === key).map(({ after }) => after);
    const settings = [formerPermits.get(key), policies.get(key), ...onTheirWay];
    return settings.findLast((setting) => setting?.effect === "PERMIT")?.covers;
  }

  function outcomeOf(role: GridRole, row: GridRow) {
    if (row.action !== "*") return outcomes.get(cellKey(role.id, row));
    const actions = objects.find(({ name }) => name === row.object)?.actions ?? [];
    return outcomeOfAll(actions.map(({ name }) => outcomes.get(cellKey(role.id, { ...row, action: name }))));
  }

  function appearance(role: GridRole, row: GridRow) {
    const key = cellKey(role.id, row);
    return appearanceOf(settingOf(key), pending.has(key) ? undefined : outcomeOf(role, row), objects);
  }

  // Handlers on the row keep each cell's props plain, so that a click redraws only the cells that changed.
  function handle(event: SyntheticEvent, row: GridRow, act: (cell: OpenCell) => void) {
    const roleId = event.target instanceof Element && event.target.closest("button")?.value;
    const role = roles.find(({ id }) => id === roleId);
    if (!role) return;
    event.preventDefault();
    const key = cellKey(role.id, row);
    act({ role, row, setting: settingOf(key), lastPermit: lastPermitOf(key), words: appearance(role, row).words });
  }

  const drawRow = (row: GridRow, withCells: boolean) => (
    <tr
      key={row.action}
      onClick={(event) => handle(event, row, onPress)}
      onContextMenu={(event) => handle(event, row, onOpen)}
      onKeyDown={(event) => event.key === "e" && !event.ctrlKey && !event.metaKey && handle(event, row, onOpen)}
    >
      <th scope="row">{row.label}</th>
      {withCells ? (
        roles.map((role) => (
          <Cell
            key={role.id}
            roleId={role.id}
            roleName={role.name}
            rowLabel={row.fullLabel}
            staged={stagedKeys.has(cellKey(role.id, row))}
            {...appearance(role, row)}
          />
        ))
      ) : (
        <td colSpan={roles.length} />
      )}
    </tr>
  );

  return (
    <div className={classes.scroller}>
      <table
        className={classes.grid}
        aria-label="Roles against actions. Arrow keys move between cells, and E opens one."
        {...arrowKeys}
      >
        <thead>
          <tr>
            <th scope="col">Action</th>
            {roles.map(({ id, name }) => (
              <th key={id} scope="col">
                {labelRole(name)}
              </th>
            ))}
          </tr>
        </thead>
        {groups.map((group, place) => (
          <LazyRows key={group.object} eager={!large || place < 2}>
            {(drawn) => (
              <>
                <tr className={classes.group}>
                  <th scope="rowgroup" colSpan={roles.length + 1}>
                    <span>
                      {group.label} {group.module !== group.label && <small>{group.module}</small>}
                    </span>
                  </th>
                </tr>
                {group.rows.map((row) => drawRow(row, drawn))}
              </>
            )}
          </LazyRows>
        ))}
      </table>
    </div>
  );
}
