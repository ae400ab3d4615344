import { IconTrash } from "@tabler/icons-react";
import type { Outcome } from "@/lib/request";
import { FormDialog } from "./Dialog";
import { DialogButton } from "./DialogButton";

type Props = { name: string; onRemove: () => Promise<Outcome>; children: string };

/** A row's bin. It asks first, and its children say what will follow. */
export function RemoveButton({ name, onRemove, children }: Props) {
  return (
    <DialogButton label={`Remove ${name}`} icon={IconTrash} iconOnly>
      {(close) => (
        <FormDialog
          title={`Remove ${name}?`}
          submitLabel="Remove"
          danger
          done="Removed."
          onSubmit={onRemove}
          onClose={close}
        >
          {children}
        </FormDialog>
      )}
    </DialogButton>
  );
}
