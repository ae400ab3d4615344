import { RowEvents } from "@/components/RowEvents";
import { graphql } from "@/lib/graphql";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";
import type { LeaveRequest } from "./RequestRow";

const ApproveMutation = graphql(`
  mutation ApproveLeave($id: ID!, $expectedVersion: Int) {
    approveLeaveRequest(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

const CancelMutation = graphql(`
  mutation CancelLeave($id: ID!, $expectedVersion: Int) {
    cancelLeaveRequest(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

const RejectMutation = graphql(`
  mutation RejectLeave($id: ID!, $reason: String, $expectedVersion: Int) {
    rejectLeaveRequest(id: $id, reason: $reason, expectedVersion: $expectedVersion) { id }
  }
`);

const RevokeMutation = graphql(`
  mutation RevokeLeave($id: ID!, $reason: String, $expectedVersion: Int) {
    revokeLeaveRequest(id: $id, reason: $reason, expectedVersion: $expectedVersion) { id }
  }
`);

type Props = { request: LeaveRequest; decisionsOnly: boolean; allowedOnly: boolean };

export function RequestActions({ request, decisionsOnly, allowedOnly }: Props) {
  // Someone who approves others of the kind is shown why not this one.
  const approves = useCan()("LeaveRequest", "approve");
  const target = { id: request.id, expectedVersion: request.version };
  return (
    <RowEvents
      record={request}
      events={request.availableEvents
        .filter(({ name, permitted }) => permitted || (approves && name === "approve"))
        .filter(({ name }) => !(decisionsOnly && name === "cancel"))
        .filter(({ allowed }) => allowed || !allowedOnly)}
      acts={{
        approve: () => report(mutate(ApproveMutation, target), "Leave approved."),
        cancel: () => report(mutate(CancelMutation, target), "Request cancelled."),
        reject: {
          title: "Reject this request",
          submitLabel: "Reject",
          done: "Request rejected.",
          onSubmit: (reason, expectedVersion) => mutate(RejectMutation, { id: request.id, reason, expectedVersion }),
        },
        revoke: {
          title: "Revoke this leave",
          submitLabel: "Revoke",
          done: "Leave revoked. The days are given back.",
          onSubmit: (reason, expectedVersion) => mutate(RevokeMutation, { id: request.id, reason, expectedVersion }),
        },
      }}
    />
  );
}
