import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";

const StillWaitingQuery = graphql(`
  query StillWaiting($leave: Boolean!, $time: Boolean!, $expenses: Boolean!) {
    leaveRequests(filter: { awaitingMe: true }, first: 200) @include(if: $leave) { nodes { id } pageInfo { hasNextPage } }
    expenses(filter: { awaitingMe: true }, first: 200) @include(if: $expenses) { nodes { id } pageInfo { hasNextPage } }
    timeEntries(filter: { awaitingMe: true }, first: 1) @include(if: $time) { nodes { id } }
  }
`);

/** Tells whether a notification asked for a decision that is known to be needed no more. */
export function useSettled() {
  const can = useCan();
  const decides = (object: string) => can(object, "read") && can(object, "approve");
  const kinds = { leave: decides("LeaveRequest"), time: decides("TimeEntry"), expenses: decides("Expense") };
  const { data } = useLoad(StillWaitingQuery, kinds, { pause: !Object.values(kinds).includes(true) });

  return ({ path, recordId }: { path: string; recordId: string | null }): boolean => {
    if (path !== "/approvals" || !recordId) return false;
    // One notification stands for a whole batch of time, and names only one entry of it.
    if (recordId.startsWith("time_entry_")) return data?.timeEntries?.nodes.length === 0;
    const waiting = recordId.startsWith("expense_") ? data?.expenses : data?.leaveRequests;
    return !!waiting && !waiting.pageInfo.hasNextPage && !waiting.nodes.some(({ id }) => id === recordId);
  };
}
