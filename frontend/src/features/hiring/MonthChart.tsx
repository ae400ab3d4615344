import { Text, VisuallyHidden } from "@mantine/core";
import { Panel } from "@/components/Panel";
import { formatCount, formatNumber } from "@/lib/format";
import { formatPeriod } from "@/lib/periods";
import classes from "./MonthChart.module.css";

/** A month with no hires has no value. */
type Props = { title: string; unit: string; months: { month: string; value: string | number | null }[] };

export function MonthChart({ title, unit, months }: Props) {
  const most = Math.max(1, ...months.map(({ value }) => Number(value)));
  return (
    <Panel title={title} padded>
      {months.every(({ value }) => value === null) ? (
        <Text c="dimmed">Nobody was hired in the last twelve months.</Text>
      ) : (
        <ol className={classes.chart}>
          {months.map(({ month, value }) => (
            <li key={month}>
              <VisuallyHidden>
                {formatPeriod("MONTH", month, "long")}: {value === null ? "no hires" : formatCount(value, unit)}
              </VisuallyHidden>
              <div className={classes.column} aria-hidden>
                {value !== null && (
                  <div style={{ height: `${(Number(value) / most) * 100}%` }}>
                    <b>{formatNumber(value)}</b>
                  </div>
                )}
              </div>
              <span aria-hidden>{formatPeriod("MONTH", month, "short")}</span>
            </li>
          ))}
        </ol>
      )}
    </Panel>
  );
}
