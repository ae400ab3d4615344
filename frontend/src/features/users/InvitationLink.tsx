import type { ResultOf } from "gql.tada";
import { ShownOnce } from "@/components/ShownOnce";
import { graphql } from "@/lib/graphql";

export const InvitationFields = graphql("fragment InvitationFields on Invitation { url user { id name } }");

export type Invitation = ResultOf<typeof InvitationFields>;

export function InvitationLink({ invitation, onClose }: { invitation: Invitation; onClose: () => void }) {
  return (
    <ShownOnce
      title={`Send this link to ${invitation.user.name ?? "them"}`}
      hint="It works once, for seven days, and is shown only now."
      label="Invitation link"
      noun="link"
      secret={new URL(invitation.url, location.origin).href}
      onClose={onClose}
    />
  );
}
