import { useState } from "react";
import { type Invitation, InvitationLink } from "./InvitationLink";
import { InviteDialog, type Invitee } from "./InviteDialog";

/** The invitation form, and the link that follows it. The caller places `dialogs` on its page. */
export function useInviting(invitee?: Invitee) {
  const [asking, setAsking] = useState(false);
  const [invitation, showLink] = useState<Invitation | null>(null);
  const dialogs = asking ? (
    <InviteDialog invitee={invitee} onInvited={showLink} onClose={() => setAsking(false)} />
  ) : (
    invitation && <InvitationLink invitation={invitation} onClose={() => showLink(null)} />
  );
  return { invite: () => setAsking(true), showLink, dialogs };
}
