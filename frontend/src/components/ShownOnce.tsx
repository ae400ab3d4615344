import { Button, Group, Text, TextInput } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Dialog } from "./Dialog";

type Props = {
  title: string;
  hint: string;
  label: string;
  noun: string;
  secret: string;
  onClose: () => void;
  children?: ReactNode;
};

/** A token or a link that the server will not give again. */
export function ShownOnce({ title, hint, label, noun, secret, onClose, children }: Props) {
  const clipboard = useClipboard();
  return (
    <Dialog title={title} onClose={onClose}>
      <Text c="dimmed" mb="sm">
        {hint}
      </Text>
      <TextInput
        aria-label={label}
        value={secret}
        readOnly
        data-autofocus
        error={clipboard.error && `This browser would not copy it. Select the ${noun} and copy it yourself.`}
        onFocus={({ target }) => target.select()}
      />
      {children}
      <Group justify="flex-end" gap="xs" mt="md">
        <Button variant="default" onClick={onClose}>
          Done
        </Button>
        <Button onClick={() => clipboard.copy(secret)}>{clipboard.copied ? "Copied" : `Copy ${noun}`}</Button>
      </Group>
    </Dialog>
  );
}

export function NewToken({ name, token, onClose }: { name: string; token: string; onClose: () => void }) {
  return (
    <ShownOnce
      title={`Copy the token for “${name}”`}
      hint="It is shown only now. Keep it as you would a password, and send it as “Authorization: Bearer”."
      label="Token"
      noun="token"
      secret={token}
      onClose={onClose}
    />
  );
}
