import type { VariablesOf } from "gql.tada";
import { Figures } from "@/components/Figures";
import { Failure } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { formatCount, formatMoney } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const TotalsQuery = graphql(`
  query ExpenseTotals($filter: ExpenseFilter) { expenseTotals(filter: $filter) { currency amount count } }
`);

export type ExpenseFilter = NonNullable<VariablesOf<typeof TotalsQuery>["filter"]>;

/** A sum for each currency. */
export function Totals({ filter }: { filter: ExpenseFilter }) {
  const { data, refusal } = useLoad(TotalsQuery, { filter });
  if (refusal) return <Failure refusal={refusal} />;
  if (!data?.expenseTotals.length) return null;
  const figures = data.expenseTotals.map(({ currency, amount, count }) => ({
    label: `${formatCount(count, "expense")} in ${currency}`,
    value: formatMoney(amount, currency),
  }));
  return (
    <Panel title={filter.status ? "Totals" : "Totals, without rejected expenses"} padded>
      <Figures of={figures} />
    </Panel>
  );
}
