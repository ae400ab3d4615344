import type { Outcome } from "@/lib/request";
import { FormDialog } from "./Dialog";
import { DialogButton } from "./DialogButton";

/** Ends a key or a token, after asking. */
export function RevokeButton({ name, onRevoke }: { name: string; onRevoke: () => Promise<Outcome> }) {
  return (
    <DialogButton label="Revoke" size="xs" variant="default">
      {(close) => (
        <FormDialog
          title={`Revoke “${name}”?`}
          submitLabel="Revoke"
          danger
          done={`“${name}” no longer works.`}
          onSubmit={onRevoke}
          onClose={close}
        >
          Whatever uses it stops working at once. This cannot be undone.
        </FormDialog>
      )}
    </DialogButton>
  );
}
