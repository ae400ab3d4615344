import { Group, Select, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import type { Labelled } from "./Question";

const CalendarsQuery = graphql("query ImportCalendars { holidayCalendars { id name isDefault } }");
const CreateMutation = graphql(`
  mutation CreateImportCalendar($name: String!) { createHolidayCalendar(name: $name) { id } }
`);

type Props = { label: Labelled; value?: string | null; onChange: (id: string | null) => void };

export function CalendarChoice({ label, value, onChange }: Props) {
  const can = useCan();
  const { data, refusal } = useLoad(CalendarsQuery, {}, { pause: !can("HolidayCalendar", "read") });
  const calendars = data?.holidayCalendars ?? [];
  const none = data?.holidayCalendars.length === 0;
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      {!none && (
        <Select
          {...label}
          flex={1}
          placeholder="Choose a calendar"
          allowDeselect={false}
          data={calendars.map(({ id, name, isDefault }) => ({
            value: id,
            label: isDefault ? `${name} (default)` : name,
          }))}
          value={value ?? calendars.find(({ isDefault }) => isDefault)?.id ?? null}
          error={refusal?.message}
          onChange={onChange}
        />
      )}
      {can("HolidayCalendar", "create") && (
        <DialogButton label="Add calendar" variant={none ? "filled" : "default"}>
          {(close) => <NewCalendar onCreated={onChange} onClose={close} />}
        </DialogButton>
      )}
    </Group>
  );
}

function NewCalendar({ onCreated, onClose }: { onCreated: (id: string) => void; onClose: () => void }) {
  const form = useForm({ initialValues: { name: "" } });
  async function save() {
    const outcome = await mutate(CreateMutation, form.values);
    if (outcome.data?.createHolidayCalendar) onCreated(outcome.data.createHolidayCalendar.id);
    return outcome;
  }
  return (
    <FormDialog title="Add calendar" form={form} submitLabel="Save" onSubmit={save} onClose={onClose}>
      <TextInput
        label="Name"
        placeholder="Such as Berlin office"
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
    </FormDialog>
  );
}
