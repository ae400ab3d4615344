import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./Kiosk.module.css";

type Props = { color?: string; icon: Icon; title: string; warning?: string | null; children?: ReactNode };

/** A message to be read from a few steps away. */
export function Sign({ color = "slate", icon: Glyph, title, warning, children }: Props) {
  return (
    <div className={classes.sign} data-tone={color}>
      <Glyph stroke={1.5} aria-hidden />
      <h1>{title}</h1>
      <p>{children}</p>
      {warning && (
        <p className={classes.warning} data-tone="amber">
          {warning}
        </p>
      )}
    </div>
  );
}
