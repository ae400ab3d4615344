import { Text } from "@mantine/core";
import { IconCopy, IconTrash } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EditButton } from "@/components/EditButton";
import { unlessMasked } from "@/lib/record";
import { mutate } from "@/lib/request";
import { EntryDialog } from "./EntryDialog";
import { DeleteMutation, type Entry, useLoggingFor } from "./entries";

export function EntryEdits({ entry }: { entry: Entry }) {
  const employeeId = entry.employee?.id;
  const copyable = useLoggingFor(employeeId).allowed && entry.status === "REJECTED";
  const copy = { ...entry, description: unlessMasked(entry.access, "description", entry.description) };
  return (
    <>
      {copyable && (
        <DialogButton label="Copy to a new entry" icon={IconCopy} size="xs" variant="default">
          {(close) => <EntryDialog employeeId={employeeId} start={copy} onClose={close} />}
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
