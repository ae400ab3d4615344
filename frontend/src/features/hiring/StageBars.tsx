import { Meter } from "@/components/Meter";
import { formatNumber } from "@/lib/format";
import { useStates } from "@/lib/viewer";
import classes from "./StageBars.module.css";

/** How many candidates are at each stage. */
export function StageBars({ counts }: { counts: { status: string; count: number }[] }) {
  const stages = useStates("Candidate");
  const most = Math.max(...counts.map(({ count }) => count));
  return (
    <ul className={classes.bars} aria-label="Candidates at each stage">
      {stages.map(({ name, label, color }) => {
        const count = counts.find(({ status }) => status.toLowerCase() === name)?.count ?? 0;
        return (
          <li key={name}>
            <span>{label}</span>
            <Meter share={count / most} color={color} />
            <b>{formatNumber(count)}</b>
          </li>
        );
      })}
    </ul>
  );
}
