import classes from "./Charts.module.css";

/** Hours by how far they have come. `hours` is their sum, those only logged included. */
export type Hours = { hours: string | number; approvedHours: string | number; pendingHours: string | number };

const parts = [
  { part: "approved", label: "Approved" },
  { part: "pending", label: "Waiting for approval" },
  { part: "logged", label: "Not submitted" },
] as const;

type Props = { of: Hours; scale: number; budget?: number; upright?: boolean };

/** Pictures hours on a scale. The figures must stand beside it, in words. */
export function HoursBar({ of, scale, budget, upright }: Props) {
  const [approved, pending] = [Number(of.approvedHours), Number(of.pendingHours)];
  const sizes = { approved, pending, logged: Number(of.hours) - approved - pending };
  const share = (hours: number) => `${scale > 0 ? (hours / scale) * 100 : 0}%`;
  return (
    <div className={upright ? classes.column : classes.bar} aria-hidden>
      {parts.map(({ part }) => (
        <span key={part} className={classes[part]} style={{ flexBasis: share(Math.max(sizes[part], 0)) }} />
      ))}
      {budget !== undefined && budget < scale && <span className={classes.budget} style={{ left: share(budget) }} />}
    </div>
  );
}

export function HoursLegend({ submittedOnly }: { submittedOnly?: boolean }) {
  return (
    <div className={classes.legend} aria-hidden>
      {parts.slice(0, submittedOnly ? 2 : 3).map(({ part, label }) => (
        <span key={part}>
          <span className={classes[part]} />
          {label}
        </span>
      ))}
    </div>
  );
}
