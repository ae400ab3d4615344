import { Button, Select, Stack } from "@mantine/core";
import { Panel } from "@/components/Panel";
import { optionsOf } from "@/lib/catalog";
import type { ProblemGroup } from "./groupProblems";
import { Reasons } from "./Reasons";
import classes from "./Review.module.css";
import type { Choices, Report } from "./report";

type Props = Choices & { report: Report; problems: ProblemGroup[] };

const oneLine = { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap", display: "block" } as const;

export function Columns({ report: { headers, fields }, problems, options: { columns }, onChange }: Props) {
  const unsettled = problems.filter(({ option }) => option === "columns");
  if (headers.length === 0 && unsettled.length === 0) return null;

  const byHand = new Map(Object.entries(columns ?? {}));
  const mapped = headers.map((header) =>
    byHand.has(header.name) ? { ...header, field: byHand.get(header.name) } : header,
  );

  function map(name: string, field: string | null) {
    const displaced = mapped.filter((other) => field && other.field === field).map((other) => [other.name, null]);
    onChange({ columns: { ...columns, ...Object.fromEntries(displaced), [name]: field } });
  }

  const undo = columns && (
    <Button size="xs" variant="default" onClick={() => onChange({ columns: undefined })}>
      Undo my changes
    </Button>
  );
  return (
    <Panel title="Columns" action={undo} padded>
      <Stack gap="sm">
        {unsettled.length > 0 && <Reasons problems={unsettled} />}
        <div className={classes.columns}>
          {mapped.map(({ name, example, field }) => (
            <Select
              key={name}
              label={name}
              description={example || "Empty"}
              styles={{ label: oneLine, description: oneLine }}
              placeholder="Left out"
              data={optionsOf(fields)}
              clearable
              clearButtonProps={{ "aria-label": `Leave out ${name}` }}
              allowDeselect={false}
              value={field ?? null}
              onChange={(chosen) => map(name, chosen)}
            />
          ))}
        </div>
      </Stack>
    </Panel>
  );
}
