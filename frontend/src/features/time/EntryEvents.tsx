import { RowEvents } from "@/components/RowEvents";
import { graphql } from "@/lib/graphql";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";
import type { Entry } from "./entries";

const SubmitMutation = graphql(`
  mutation SubmitTime($id: ID!, $expectedVersion: Int) {
    submitTimeEntry(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

const ApproveMutation = graphql(`
  mutation ApproveTime($id: ID!, $expectedVersion: Int) {
    approveTimeEntry(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

const RejectMutation = graphql(`
  mutation RejectTime($id: ID!, $notes: String, $expectedVersion: Int) {
    rejectTimeEntry(id: $id, notes: $notes, expectedVersion: $expectedVersion) { id }
  }
`);

const RevokeMutation = graphql(`
  mutation RevokeTime($id: ID!, $notes: String, $expectedVersion: Int) {
    revokeTimeEntry(id: $id, notes: $notes, expectedVersion: $expectedVersion) { id }
  }
`);

export function EntryEvents({ entry }: { entry: Entry }) {
  // Someone who approves others of the kind is shown why not this one.
  const approves = useCan()("TimeEntry", "approve");
  const target = { id: entry.id, expectedVersion: entry.version };
  return (
    <RowEvents
      record={entry}
      events={entry.availableEvents.filter(({ name, permitted }) => permitted || (approves && name === "approve"))}
      acts={{
        submit: () => report(mutate(SubmitMutation, target), "Time submitted."),
        approve: () => report(mutate(ApproveMutation, target), "Time approved."),
        reject: {
          title: "Reject this entry",
          submitLabel: "Reject",
          done: "Entry rejected.",
          onSubmit: (notes, expectedVersion) => mutate(RejectMutation, { id: entry.id, notes, expectedVersion }),
        },
        revoke: {
          title: "Revoke this approval",
          submitLabel: "Revoke",
          done: "Approval revoked. The entry can be edited again.",
          onSubmit: (notes, expectedVersion) => mutate(RevokeMutation, { id: entry.id, notes, expectedVersion }),
        },
      }}
    />
  );
}
