import type { ReactNode } from "react";
import { keepFocus } from "@/lib/keepFocus";
import classes from "./Row.module.css";

export function Rows({ children }: { children: ReactNode }) {
  return <ul className={classes.rows}>{children}</ul>;
}

type Props = { leading?: ReactNode; title: ReactNode; detail?: ReactNode; children?: ReactNode };

/** One record in a list. Its children, the facts and buttons, wrap below the title on a phone. */
export function Row({ leading, title, detail, children }: Props) {
  return (
    <li ref={keepFocus} className={classes.row}>
      <div className={classes.subject}>
        {leading}
        <div>
          <div className={classes.title}>{title}</div>
          {detail && <div className={classes.detail}>{detail}</div>}
        </div>
      </div>
      {children && <div className={classes.trailing}>{children}</div>}
    </li>
  );
}
