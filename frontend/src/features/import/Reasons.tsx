import { Text } from "@mantine/core";
import { formatNumber } from "@/lib/format";
import { describeRows, type ProblemGroup } from "./groupProblems";

export const maxReasons = 3;

/** The problems that a control settles, beside it. */
export function Reasons({ problems }: { problems: ProblemGroup[] }) {
  return (
    <Text component="div" size="sm" data-tone="amber" c="var(--tone-ink)">
      {problems.slice(0, maxReasons).map(({ key, rows, column, message }) => {
        const place = [rows.length > 0 && describeRows(rows), column].filter(Boolean).join(" · ");
        return <div key={key}>{place ? `${place}: ${message}` : message}</div>;
      })}
      {problems.length > maxReasons && `And ${formatNumber(problems.length - maxReasons)} more, listed under Problems.`}
    </Text>
  );
}
