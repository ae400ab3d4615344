import { RowEvents } from "@/components/RowEvents";
import { graphql } from "@/lib/graphql";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import type { Expense } from "./expense";

const SubmitMutation = graphql(`
  mutation SubmitExpense($id: ID!, $version: Int) { submitExpense(id: $id, expectedVersion: $version) { id } }
`);

const ApproveMutation = graphql(`
  mutation ApproveExpense($id: ID!, $version: Int) { approveExpense(id: $id, expectedVersion: $version) { id } }
`);

const PayMutation = graphql(`
  mutation PayExpense($id: ID!, $version: Int) { payExpense(id: $id, expectedVersion: $version) { id } }
`);

const RejectMutation = graphql(`
  mutation RejectExpense($id: ID!, $version: Int, $reason: String) {
    rejectExpense(id: $id, reason: $reason, expectedVersion: $version) { id }
  }
`);

export function ExpenseEvents({ expense }: { expense: Expense }) {
  const { id, version } = expense;
  return (
    <RowEvents
      record={expense}
      events={expense.availableEvents.filter(({ permitted }) => permitted)}
      forward={["submit", "approve", "pay"]}
      acts={{
        submit: () => report(mutate(SubmitMutation, { id, version }), "Expense submitted."),
        approve: () => report(mutate(ApproveMutation, { id, version }), "Expense approved."),
        pay: () => report(mutate(PayMutation, { id, version }), "Marked as paid."),
        reject: {
          title: "Reject this expense",
          submitLabel: "Reject",
          done: "Expense rejected.",
          onSubmit: (reason, openedOn) => mutate(RejectMutation, { id, version: openedOn, reason }),
        },
      }}
    />
  );
}
