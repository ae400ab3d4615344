import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./Careers.module.css";
import { Heading } from "./Heading";

type Props = { icon: Icon; color: string; title: string; action?: ReactNode; children: ReactNode };

/** A page that has only one thing to say. */
export function Message({ icon: Glyph, color, title, action, children }: Props) {
  return (
    <div className={classes.message}>
      <span className={classes.emblem} data-tone={color}>
        <Glyph size={26} stroke={1.7} aria-hidden />
      </span>
      <Heading>{title}</Heading>
      <p className={classes.lead}>{children}</p>
      {action}
    </div>
  );
}
