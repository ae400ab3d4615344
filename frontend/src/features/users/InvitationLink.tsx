import { Button, Group, Text, TextInput } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import type { ResultOf } from "gql.tada";
import { Dialog } from "@/components/Dialog";
import { graphql } from "@/lib/graphql";

export const InvitationFields = graphql("fragment InvitationFields on Invitation { url user { id name } }");

export type Invitation = ResultOf<typeof InvitationFields>;

export function InvitationLink({ invitation, onClose }: { invitation: Invitation; onClose: () => void }) {
  const clipboard = useClipboard();
  const url = new URL(invitation.url, location.origin).href;
  return (
    <Dialog title={`Send this link to ${invitation.user.name ?? "them"}`} onClose={onClose}>
      <Text c="dimmed" mb="sm">
        It works once, for seven days, and is shown only now.
      </Text>
      <TextInput
        aria-label="Invitation link"
        value={url}
        readOnly
        data-autofocus
        error={clipboard.error && "This browser would not copy it. Select the link and copy it yourself."}
        onFocus={({ target }) => target.select()}
      />
      <Group justify="flex-end" gap="xs" mt="md">
        <Button variant="default" onClick={onClose}>
          Done
        </Button>
        <Button onClick={() => clipboard.copy(url)}>{clipboard.copied ? "Copied" : "Copy link"}</Button>
      </Group>
    </Dialog>
  );
}
