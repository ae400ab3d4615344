import { SimpleGrid, TextInput } from "@mantine/core";
import { FormDialog } from "@/components/Dialog";
import { ProjectPicker } from "@/components/pickers";
import { useExpectedVersion } from "@/lib/record";
import { mutate, type Outcome } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useViewer } from "@/lib/viewer";
import { overlongDuration, parseDuration, secondsPerDay, unreadableDuration, writeDuration } from "./duration";
import { CreateMutation, type Entry, UpdateMutation, useLoggingFor } from "./entries";

type Props = {
  entry?: Entry;
  employeeId?: string;
  start?: Partial<Pick<Entry, "project" | "date" | "seconds" | "description">>;
  onLogged?: () => unknown;
  onClose: () => void;
};

/** Edits `entry`, or logs new time for an employee, beginning with the values of `start`. */
export default function EntryForm({ entry, employeeId, start, onLogged, onClose }: Props) {
  const { today } = useViewer();
  const { owner } = useLoggingFor(employeeId);
  const source = entry ?? start;
  const expectedVersion = useExpectedVersion(entry?.version);
  const { form, input, changes } = useRecordForm(
    {
      projectId: source?.project?.id ?? "",
      date: source?.date ?? today,
      seconds: source?.seconds ? writeDuration(source.seconds) : "",
      description: source?.description ?? "",
    },
    entry?.access,
  );

  async function save(): Promise<Outcome> {
    const seconds = parseDuration(form.values.seconds);
    if (seconds === undefined) return { refusal: unreadableDuration };
    if (seconds > secondsPerDay) return { refusal: overlongDuration };
    if (entry) {
      const input = { ...changes(), seconds: seconds === entry.seconds ? undefined : seconds };
      return mutate(UpdateMutation, { id: entry.id, input, expectedVersion: expectedVersion() });
    }
    const { projectId, date, description } = form.values;
    const outcome = await mutate(CreateMutation, { input: { ...owner, projectId, date, description, seconds } });
    if (outcome.data) await onLogged?.();
    return outcome;
  }

  return (
    <FormDialog
      title={entry ? "Edit time" : owner.employeeId ? "Log time for a colleague" : "Log time"}
      form={form}
      submitLabel={entry ? "Save" : "Log time"}
      done={entry ? "Saved." : "Time logged."}
      onSubmit={save}
      onClose={onClose}
    >
      <ProjectPicker activeOnly label="Project" required data-autofocus {...input("projectId")} />
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="Day" type="date" required {...input("date")} />
        <TextInput label="Hours" placeholder="1:30 or 1.5" required {...input("seconds")} />
      </SimpleGrid>
      <TextInput label="What you did" required {...input("description")} />
    </FormDialog>
  );
}
