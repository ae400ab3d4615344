import { Text } from "@mantine/core";
import { IconCopy, IconTrash } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EditButton } from "@/components/EditButton";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";
import { EntryDialog } from "./EntryDialog";
import type { Entry } from "./entries";

const DeleteMutation = graphql("mutation DeleteTimeEntry($id: ID!) { deleteTimeEntry(id: $id) }");

export function EntryEdits({ entry, own }: { entry: Entry; own?: boolean }) {
  const copyable = useCan()("TimeEntry", "create") && own && entry.status === "REJECTED";
  return (
    <>
      {copyable && (
        <DialogButton label="Copy to a new entry" icon={IconCopy} iconOnly>
          {(close) => <EntryDialog copyOf={entry} onClose={close} />}
        </DialogButton>
      )}
      <EditButton object="TimeEntry" record={entry} label="Edit">
        {(close) => <EntryDialog entry={entry} onClose={close} />}
      </EditButton>
      {entry.access.canDelete && (
        <DialogButton label="Delete" icon={IconTrash} iconOnly>
          {(close) => (
            <FormDialog
              title="Delete this entry?"
              submitLabel="Delete"
              danger
              done="Entry deleted."
              onSubmit={() => mutate(DeleteMutation, { id: entry.id })}
              onClose={close}
            >
              <Text>{entry.description}</Text>
            </FormDialog>
          )}
        </DialogButton>
      )}
    </>
  );
}
