import { Text } from "@mantine/core";
import { type ReactNode, useId } from "react";
import type { ProblemGroup } from "./groupProblems";
import { Reasons } from "./Reasons";
import classes from "./Review.module.css";

export type Labelled = { "aria-labelledby": string };

type Props = { text: string; hint?: string; problems: ProblemGroup[]; children: (label: Labelled) => ReactNode };

export function Question({ text, hint, problems, children }: Props) {
  const id = useId();
  return (
    <div className={classes.question} data-tone={problems.length > 0 ? "amber" : undefined}>
      <div>
        <Text id={id} fw={500}>
          {text}
        </Text>
        {hint && (
          <Text c="dimmed" size="sm">
            {hint}
          </Text>
        )}
        <Reasons problems={problems} />
      </div>
      {children({ "aria-labelledby": id })}
    </div>
  );
}
