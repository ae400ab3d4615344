import { Title } from "@mantine/core";
import { type ReactNode, useId } from "react";
import classes from "./Panel.module.css";

type Props = { title?: string; action?: ReactNode; padded?: boolean; children: ReactNode };

/** A bordered part of a page. Lists run to its edges; other content asks for `padded`. */
export function Panel({ title, action, padded, children }: Props) {
  const titleId = useId();
  return (
    <section className={classes.panel} aria-labelledby={title && titleId}>
      {title && (
        <div className={classes.header}>
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {action}
        </div>
      )}
      <div className={padded ? classes.padded : undefined}>{children}</div>
    </section>
  );
}
