import type { ReactNode } from "react";
import { useStates } from "@/lib/viewer";
import classes from "./Tag.module.css";

/** A short label in one of the lifecycle colours: slate, blue, violet, amber, green or red. */
export function Tag({ color = "slate", children }: { color?: string; children: ReactNode }) {
  return (
    <span className={classes.tag} data-tone={color}>
      {children}
    </span>
  );
}

export function Dot({ color }: { color: string }) {
  return <span className={classes.dot} data-tone={color} />;
}

/** A record's state, in its lifecycle's words and colour. */
export function StateTag({ object, status }: { object: string; status: string }) {
  const state = useStates(object).find(({ name }) => name === status.toLowerCase());
  if (!state) return null;
  return (
    <Tag color={state.color}>
      <Dot color={state.color} />
      {state.label}
    </Tag>
  );
}
