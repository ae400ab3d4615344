import type { ResultOf } from "gql.tada";
import { ShownOnce } from "@/components/ShownOnce";
import { graphql } from "@/lib/graphql";
import { useMailConfigured } from "@/lib/useMailConfigured";

export const InvitationFields = graphql("fragment InvitationFields on Invitation { url user { id name } }");

export type Invitation = ResultOf<typeof InvitationFields>;

function lead(mailed: boolean | undefined) {
  if (mailed === undefined) return "";
  return mailed ? "You can also pass on this link yourself." : "No mail server is set, so nothing was mailed.";
}

export function InvitationLink({ invitation, onClose }: { invitation: Invitation; onClose: () => void }) {
  const name = invitation.user.name ?? "them";
  const mailed = useMailConfigured();
  return (
    <ShownOnce
      title={mailed ? `Mail is on its way to ${name}` : `Send this link to ${name}`}
      hint={`${lead(mailed)} It works once, for seven days, and is shown only now.`}
      label="Invitation link"
      noun="link"
      secret={new URL(invitation.url, location.origin).href}
      onClose={onClose}
    />
  );
}
