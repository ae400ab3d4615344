import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./Notice.module.css";

type Props = { color: string; icon: Icon; title?: string; action?: ReactNode; children?: ReactNode };

/** Something to know before going on, in one of the lifecycle colours. */
export function Notice({ color, icon: Glyph, title, action, children }: Props) {
  return (
    <div className={classes.notice} data-tone={color}>
      <Glyph size={18} aria-hidden />
      <div>
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {action}
    </div>
  );
}
