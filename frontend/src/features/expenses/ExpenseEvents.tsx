import { useState } from "react";
import { EventButton } from "@/components/EventButton";
import { NoteDialog } from "@/components/NoteDialog";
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

export function ExpenseEvents({ expense: { id, version, availableEvents } }: { expense: Expense }) {
  const [rejecting, setRejecting] = useState(false);
  const acts: Record<string, () => unknown> = {
    submit: () => report(mutate(SubmitMutation, { id, version }), "Expense submitted."),
    approve: () => report(mutate(ApproveMutation, { id, version }), "Expense approved."),
    pay: () => report(mutate(PayMutation, { id, version }), "Marked as paid."),
    reject: () => setRejecting(true),
  };
  return (
    <>
      {availableEvents
        .filter(({ permitted }) => permitted)
        .map((event) => (
          <EventButton
            key={event.name}
            recordId={id}
            event={event}
            size="xs"
            variant={event.name === "reject" ? "default" : "light"}
            onFire={() => acts[event.name]?.()}
          />
        ))}
      {rejecting && (
        <NoteDialog
          title="Reject this expense"
          label="Reason"
          submitLabel="Reject"
          danger
          done="Expense rejected."
          version={version}
          onSubmit={(reason, openedOn) => mutate(RejectMutation, { id, version: openedOn, reason })}
          onClose={() => setRejecting(false)}
        />
      )}
    </>
  );
}
