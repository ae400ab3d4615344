import { Table } from "@mantine/core";
import { Panel } from "@/components/Panel";
import { formatDay, isDay } from "@/lib/days";
import { useStates } from "@/lib/viewer";
import type { Kind } from "./kinds";
import { Outcome } from "./Outcome";
import classes from "./Review.module.css";
import { linesOf, type Report } from "./report";

export function Preview({ kind, report }: { kind: Kind; report: Report }) {
  const states = useStates(kind.lifecycle ?? "");
  const lines = linesOf(report);
  const fields = report.fields.filter(({ name }) => lines.some((line) => (line[name] ?? "") !== ""));
  if (lines.length === 0) return null;

  function describe(field: string, value: unknown) {
    if (typeof value === "boolean") return value ? "Yes" : "No";
    const text = String(value ?? "");
    if (field === "status") return states.find(({ name }) => name === text.toLowerCase())?.label ?? text;
    return isDay(text) ? formatDay(text) : text;
  }

  return (
    <Panel title="Preview">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section className={classes.scroller} tabIndex={0} aria-label="The first rows, as they were read">
        <Table tabularNums horizontalSpacing="md" borderColor="var(--line)">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Row</Table.Th>
              <Table.Th>Outcome</Table.Th>
              {fields.map(({ name, label }) => (
                <Table.Th key={name}>{label}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {lines.map((line) => (
              <Table.Tr key={line.row}>
                <Table.Td c="dimmed">{line.row}</Table.Td>
                <Table.Td>
                  <Outcome of={line.outcome} />
                </Table.Td>
                {fields.map(({ name }) => (
                  <Table.Td key={name}>{describe(name, line[name])}</Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </section>
    </Panel>
  );
}
