import { SimpleGrid, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { ProjectPicker } from "@/components/pickers";
import { graphql } from "@/lib/graphql";
import { unlessMasked, useExpectedVersion } from "@/lib/record";
import { mutate, type Outcome } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCan, useViewer } from "@/lib/viewer";
import { parseDuration, writeDuration } from "./duration";
import type { Entry } from "./entries";

const CreateMutation = graphql(`
  mutation LogTime($input: TimeEntryInput!) { createTimeEntry(input: $input) { id } }
`);

const UpdateMutation = graphql(`
  mutation UpdateTimeEntry($id: ID!, $input: TimeEntryChanges!, $expectedVersion: Int) {
    updateTimeEntry(id: $id, input: $input, expectedVersion: $expectedVersion) { id }
  }
`);

const unreadable = { code: "INVALID_INPUT", field: "seconds", message: "Write it like 1:30, 1.5 or 90m." };

export function LogTimeButton({ date }: { date?: string }) {
  if (!useCan()("TimeEntry", "create")) return null;
  return (
    <DialogButton label="Log time" icon={IconPlus}>
      {(close) => <EntryDialog date={date} onClose={close} />}
    </DialogButton>
  );
}

type Props = { entry?: Entry; copyOf?: Entry; date?: string; onClose: () => void };

/** Edits `entry`, or logs new time: on `date`, or starting from `copyOf`. */
export function EntryDialog({ entry, copyOf, date, onClose }: Props) {
  const { today } = useViewer();
  const source = entry ?? copyOf;
  const expectedVersion = useExpectedVersion(entry?.version);
  const { form, input, changes } = useRecordForm(
    {
      projectId: source?.project?.id ?? "",
      date: source?.date ?? date ?? today,
      seconds: source?.seconds ? writeDuration(source.seconds) : "",
      description: (source && unlessMasked(source.access, "description", source.description)) ?? "",
    },
    entry?.access,
  );

  async function save(): Promise<Outcome> {
    const seconds = parseDuration(form.values.seconds);
    if (seconds === undefined) return { refusal: unreadable };
    const { projectId, date, description } = form.values;
    if (!entry) return mutate(CreateMutation, { input: { projectId, date, description, seconds } });
    const input = { ...changes(), seconds: seconds === entry.seconds ? undefined : seconds };
    return mutate(UpdateMutation, { id: entry.id, input, expectedVersion: expectedVersion() });
  }

  return (
    <FormDialog
      title={entry ? "Edit time" : "Log time"}
      form={form}
      submitLabel={entry ? "Save" : "Log time"}
      done={entry ? "Saved." : "Time logged."}
      onSubmit={save}
      onClose={onClose}
    >
      <ProjectPicker label="Project" required data-autofocus {...input("projectId")} />
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="Day" type="date" required {...input("date")} />
        <TextInput label="Hours" placeholder="1:30 or 1.5" required {...input("seconds")} />
      </SimpleGrid>
      <TextInput label="What you did" required {...input("description")} />
    </FormDialog>
  );
}
