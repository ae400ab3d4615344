import classes from "./Figures.module.css";

/** A few totals, side by side. */
export function Figures({ of }: { of: { label: string; value: string }[] }) {
  return (
    <dl className={classes.figures}>
      {of.map(({ label, value }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
