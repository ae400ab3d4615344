import { Table, Text } from "@mantine/core";
import { HoursBar } from "@/components/HoursBar";
import { formatNumber } from "@/lib/format";
import { formatPeriod, type Period } from "@/lib/periods";
import classes from "./ReportTable.module.css";
import type { Column, ReportRow } from "./report";

const allSums = [
  { field: "hours", label: "Total" },
  { field: "approvedHours", label: "Approved" },
  { field: "pendingHours", label: "Waiting" },
  { field: "billableHours", label: "Billable" },
] as const;

/** Billable hours are left out when there are none, since that is also how they read to someone who may not know. */
export const sumsOf = (rows: Pick<ReportRow, "billableHours">[]) =>
  allSums.filter(({ field }) => field !== "billableHours" || rows.some((row) => Number(row[field]) > 0));

const headings = { EMPLOYEE: "Employee", PROJECT: "Project", PERIOD: "Period" };
const hours = new Intl.NumberFormat(undefined, { minimumFractionDigits: 2 });
const mostRows = 1000;

type Props = { columns: readonly Column[]; period: Period; rows: ReportRow[] };

export function ReportTable({ columns, period, rows }: Props) {
  const sums = sumsOf(rows);
  const scale = Math.max(...rows.map((row) => Number(row.hours)));
  const namesOf = ({ employee, project, date }: ReportRow) => ({
    EMPLOYEE: employee?.fullName ?? "Others",
    PROJECT: project?.name ?? "Other projects",
    PERIOD: date ? formatPeriod(period, date, "long") : "",
  });
  const shown = rows.slice(0, mostRows).map((row, key) => ({ key, row, names: namesOf(row) }));
  if (columns.length > 1 && columns[0] === "EMPLOYEE")
    shown.sort((a, b) => a.names.EMPLOYEE.localeCompare(b.names.EMPLOYEE));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the table scrolls on a phone, which the keyboard must be able to do
    <div className={classes.scroll} tabIndex={0}>
      <Table className={classes.table} horizontalSpacing="md" borderColor="var(--line)" aria-label="Hours">
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <Table.Th key={column}>{headings[column]}</Table.Th>
            ))}
            <Table.Td visibleFrom="md" w="26%" />
            {sums.map(({ field, label }) => (
              <Table.Th key={field} ta="right" w={84}>
                {label}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {shown.map(({ key, row, names }) => (
            <Table.Tr key={key}>
              {columns.map((column) => (
                <Table.Td key={column}>{names[column]}</Table.Td>
              ))}
              <Table.Td visibleFrom="md">
                <HoursBar of={row} scale={scale} />
              </Table.Td>
              {sums.map(({ field }) => (
                <Table.Td key={field} className={classes.figure}>
                  {Number(row[field]) ? hours.format(Number(row[field])) : "–"}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {rows.length > mostRows && (
        <Text size="sm" c="dimmed" p="md">
          Only the first {formatNumber(mostRows)} rows are shown. The totals above count them all.
        </Text>
      )}
    </div>
  );
}
