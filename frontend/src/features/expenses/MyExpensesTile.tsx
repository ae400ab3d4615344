import { Text } from "@mantine/core";
import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { Row, Rows } from "@/components/Row";
import { formatCount, formatMoney } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const OpenExpensesQuery = graphql(`
  query MyOpenExpenses($employeeId: ID!) {
    drafts: expenseTotals(filter: { employeeId: $employeeId, status: DRAFT }) { currency amount count }
    submitted: expenseTotals(filter: { employeeId: $employeeId, status: SUBMITTED }) { currency amount count }
    approved: expenseTotals(filter: { employeeId: $employeeId, status: APPROVED }) { currency amount count }
  }
`);

/** The money that the viewer has not got back yet, by how far it has come. */
export function MyExpensesTile({ employeeId }: { employeeId: string }) {
  return (
    <Panel title="My expenses" action={<MoreLink to="/expenses">All expenses</MoreLink>}>
      <Loaded load={useLoad(OpenExpensesQuery, { employeeId })}>
        {({ drafts, submitted, approved }) => {
          const stages = [
            { label: "Not submitted yet", totals: drafts },
            { label: "Waiting for a decision", totals: submitted },
            { label: "Waiting to be paid", totals: approved },
          ].filter(({ totals }) => totals.length > 0);
          if (stages.length === 0) return <Quiet>Nothing is outstanding.</Quiet>;
          return (
            <Rows>
              {stages.map(({ label, totals }) => (
                <Row key={label} title={label} detail={formatCount(countOf(totals), "expense")}>
                  <Text fw={600}>
                    {totals.map(({ amount, currency }) => formatMoney(amount, currency)).join(" + ")}
                  </Text>
                </Row>
              ))}
            </Rows>
          );
        }}
      </Loaded>
    </Panel>
  );
}

const countOf = (totals: { count: number }[]) => totals.reduce((sum, { count }) => sum + count, 0);
