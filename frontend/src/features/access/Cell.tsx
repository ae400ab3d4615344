import { memo } from "react";
import { labelRole } from "@/lib/format";
import type { Appearance } from "./appearance";
import classes from "./GridTable.module.css";
import { Mark } from "./Mark";

type Props = Appearance & { roleId: string; roleName: string; rowLabel: string; staged: boolean };

export const Cell = memo(({ roleId, roleName, rowLabel, staged, words, ...mark }: Props) => (
  <td>
    <button
      type="button"
      className={classes.cell}
      value={roleId}
      tabIndex={-1}
      data-staged={staged || undefined}
      title={`${labelRole(roleName)} · ${rowLabel} — ${words}${staged ? " (staged)" : ""}`}
    >
      <Mark {...mark} />
    </button>
  </td>
));
