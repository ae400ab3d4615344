import { Button, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMemo } from "react";
import { Panel } from "@/components/Panel";
import { saveCsv } from "./csv";
import { describeRows, type ProblemGroup } from "./groupProblems";
import { maxReasons } from "./Reasons";
import classes from "./Review.module.css";
import type { Problem } from "./report";
import { usePages } from "./usePages";

type Props = { file: File; problems: Problem[]; groups: ProblemGroup[] };

export function Problems({ file, problems, groups }: Props) {
  const listed = useMemo(() => notShownElsewhere(groups), [groups]);
  const { shown, pager } = usePages(listed, 10);
  if (listed.length === 0) return null;

  const download = () =>
    saveCsv(`${file.name.replace(/\.\w+$/, "")}-problems.csv`, [
      ["Row", "Column", "Problem"],
      ...problems.map(({ row, column, message }) => [String(row ?? ""), column ?? "", message]),
    ]);
  const action = (
    <Button size="xs" variant="default" leftSection={<IconDownload size={14} aria-hidden />} onClick={download}>
      Download all
    </Button>
  );
  return (
    <Panel title="Problems" action={action}>
      <ul className={classes.problems}>
        {shown.map(({ key, rows, column, message }) => (
          <li key={key} className={classes.problem}>
            <Text>{message}</Text>
            <Text size="sm" data-tone="red" c="var(--tone-ink)">
              {describeRows(rows)}
              {column && ` · ${column}`}
            </Text>
          </li>
        ))}
      </ul>
      {pager}
    </Panel>
  );
}

/** A few problems that one control settles are told beside that control. */
function notShownElsewhere(groups: ProblemGroup[]) {
  const counts = new Map<string | null, number>();
  for (const { option } of groups) counts.set(option, (counts.get(option) ?? 0) + 1);
  return groups.filter(({ option }) => !option || option === "skipDates" || (counts.get(option) ?? 0) > maxReasons);
}
