import type { ResultOf } from "gql.tada";
import { formatDay } from "@/lib/days";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";

export const RulesQuery = graphql(`
  query LeaveRules($filter: LeaveRuleFilter, $after: String) {
    page: leaveRules(filter: $filter, first: 200, after: $after) {
      nodes {
        id
        leaveType
        personal
        employee { id fullName }
        validFrom
        daysPerYear
        accrual
        carryOverMax
        carryOverLapsesAfterMonths
        overdraft
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type Rule = ResultOf<typeof RulesQuery>["page"]["nodes"][number];

/** The date that the API gives to rules that have always held. */
export const beginning = "1900-01-01";

export const describeStart = (day: string) => (day === beginning ? "from the beginning" : `from ${formatDay(day)}`);

export function describeGrant({ daysPerYear, accrual }: Pick<Rule, "daysPerYear" | "accrual">): string {
  return `${formatCount(daysPerYear, "day")} a year${accrual === "MONTHLY" ? ", granted monthly" : ""}`;
}

export function describeTerms(rule: Pick<Rule, "carryOverMax" | "carryOverLapsesAfterMonths" | "overdraft">): string {
  const months = rule.carryOverLapsesAfterMonths;
  const lapse = months ? `, lapsing after ${formatCount(months, "month")}` : "";
  const carry = Number(rule.carryOverMax)
    ? `carries over up to ${formatCount(rule.carryOverMax, "day")}${lapse}`
    : "no carry-over";
  return Number(rule.overdraft) ? `${carry} · overdraft of ${formatCount(rule.overdraft, "day")}` : carry;
}
