import { Text, VisuallyHidden } from "@mantine/core";
import { formatNumber } from "@/lib/format";
import { useStates } from "@/lib/viewer";
import classes from "./Funnel.module.css";

const percent = new Intl.NumberFormat(undefined, { style: "percent" });

/** How many got at least as far as each stage, and what share of the stage before that is. */
export function Funnel({ steps }: { steps: { status: string; count: number }[] }) {
  const states = useStates("Candidate");
  const most = Math.max(1, ...steps.map(({ count }) => count));
  return (
    <>
      <ol className={classes.funnel}>
        {steps.map(({ status, count }, index) => {
          const state = states.find(({ name }) => name === status.toLowerCase());
          const before = steps[index - 1]?.count ?? 0;
          return (
            <li key={status} data-tone={state?.color}>
              <span>{state?.label}</span>
              <div className={classes.track} aria-hidden>
                <div style={{ width: `${(count / most) * 100}%` }} />
              </div>
              <b>{formatNumber(count)}</b>
              {before > 0 && (
                <small>
                  {percent.format(count / before)}
                  <VisuallyHidden> of the stage before</VisuallyHidden>
                </small>
              )}
            </li>
          );
        })}
      </ol>
      <Text size="xs" c="dimmed" mt="sm">
        Everyone who got at least this far, and their share of the stage before.
      </Text>
    </>
  );
}
