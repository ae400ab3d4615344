import type { ComponentProps, ReactNode } from "react";
import classes from "./Facts.module.css";
import { Value } from "./Value";

export function Facts({ children }: { children: ReactNode }) {
  return <dl className={classes.facts}>{children}</dl>;
}

export function Fact({ label, ...value }: ComponentProps<typeof Value> & { label: string }) {
  return (
    <>
      <dt>{label}</dt>
      <dd>
        <Value {...value} />
      </dd>
    </>
  );
}
