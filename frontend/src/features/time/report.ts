import type { ResultOf } from "gql.tada";
import { addDays, isDay } from "@/lib/days";
import { graphql } from "@/lib/graphql";
import { type Period, startAfter, startOf } from "@/lib/periods";
import type { Filters } from "@/lib/useFilters";

const SumFields = graphql("fragment SumFields on TimeReportRow { hours approvedHours pendingHours billableHours }");

export const ReportQuery = graphql(
  `
    query TimeReport($filter: TimeEntryFilter, $period: TimeGrouping!, $groupBy: [TimeGrouping!]) {
      total: timeReport(filter: $filter) { ...SumFields }
      periods: timeReport(filter: $filter, groupBy: [$period]) { date ...SumFields }
      rows: timeReport(filter: $filter, groupBy: $groupBy) { employee { id fullName } project { id name } date ...SumFields }
    }
  `,
  [SumFields],
);

export type ReportRow = ResultOf<typeof ReportQuery>["rows"][number];
export type Column = "EMPLOYEE" | "PROJECT" | "PERIOD";

export const breakdowns = [
  { value: "project", label: "By project", columns: ["PROJECT"] },
  { value: "employee", label: "By employee", columns: ["EMPLOYEE"] },
  { value: "employee-project", label: "By employee and project", columns: ["EMPLOYEE", "PROJECT"] },
  { value: "period", label: "By period", columns: ["PERIOD"] },
  { value: "period-project", label: "By period and project", columns: ["PERIOD", "PROJECT"] },
  { value: "period-employee", label: "By period and employee", columns: ["PERIOD", "EMPLOYEE"] },
] as const;

export const periods = [
  { value: "DAY", label: "Days" },
  { value: "WEEK", label: "Weeks" },
  { value: "MONTH", label: "Months" },
] as const;

/** The report that an address asks for: by default, this month by project and week. */
export function reportOf(filters: Filters, today: string) {
  const from = isDay(filters.from) ? filters.from : startOf("MONTH", today);
  const to = isDay(filters.to) ? filters.to : addDays(startAfter("MONTH", today), -1);
  const period: Period = periods.find(({ value }) => value === filters.per?.toUpperCase())?.value ?? "WEEK";
  const breakdown = breakdowns.find(({ value }) => value === filters.by) ?? breakdowns[0];
  const groupBy = breakdown.columns.map((column) => (column === "PERIOD" ? period : column));
  const filter = { from, to, employeeId: filters.employee, projectId: filters.project };
  return { from, to, period, breakdown, variables: { filter, period, groupBy } };
}
