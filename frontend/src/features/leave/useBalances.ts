import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";
import { type Load, useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const BalanceFields = graphql(`
  fragment BalanceFields on LeaveBalance {
    leaveType
    yearStart
    yearEnd
    taken
    pending
    available
    statement { date lastDate kind days total reason }
  }
`);

export type Balance = ResultOf<typeof BalanceFields>;

const OwnQuery = graphql("query OwnBalances($on: Date) { leaveBalances(on: $on) { ...BalanceFields } }", [
  BalanceFields,
]);

// Through the employee, a balance that is not the viewer's to see is null and not refused.
const OthersQuery = graphql(
  "query EmployeeBalances($id: ID!, $on: Date) { employee(id: $id) { id leaveBalances(on: $on) { ...BalanceFields } } }",
  [BalanceFields],
);

/** An employee's balances; by default, the viewer's. */
export function useBalances(id?: string, on?: string, { pause = false } = {}): Load<Balance[]> {
  const ownId = useViewer().employee?.id;
  const isOwn = !id || id === ownId;
  const own = useLoad(OwnQuery, { on }, { pause: pause || !isOwn });
  const others = useLoad(OthersQuery, { id: id ?? "", on }, { pause: pause || isOwn });
  if (isOwn) return { ...own, data: own.data?.leaveBalances };
  return { ...others, data: others.data && (others.data.employee?.leaveBalances ?? []) };
}
