import { Checkbox, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { changedValues } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";
import { FormDialog } from "./Dialog";

const CreateMutation = graphql(`
  mutation CreateHolidayCalendar($name: String!) { createHolidayCalendar(name: $name) { id isDefault } }
`);

export const UpdateCalendarMutation = graphql(`
  mutation UpdateHolidayCalendar($id: ID!, $input: HolidayCalendarChanges!) {
    updateHolidayCalendar(id: $id, input: $input) { id }
  }
`);

type Calendar = { id: string; name: string; isDefault: boolean };

export const calendarOptions = (calendars: Calendar[]) =>
  calendars.map(({ id, name, isDefault }) => ({ value: id, label: isDefault ? `${name} (default)` : name }));

type Props = { calendar?: Calendar; first?: boolean; onCreated?: (id: string) => void; onClose: () => void };

/** Adds or edits a holiday calendar. An organization's `first` is proposed as its default. */
export function CalendarDialog({ calendar, first = false, onCreated, onClose }: Props) {
  const canUpdate = useCan()("HolidayCalendar", "update");
  const form = useForm({
    initialValues: { name: calendar?.name ?? "", isDefault: calendar?.isDefault ?? (first && canUpdate) },
  });

  async function create() {
    const { name, isDefault } = form.values;
    const outcome = await mutate(CreateMutation, { name });
    const created = outcome.data?.createHolidayCalendar;
    if (!created) return outcome;
    if (created.isDefault !== isDefault && canUpdate) {
      const { refusal } = await mutate(UpdateCalendarMutation, { id: created.id, input: { isDefault } });
      if (refusal) notifyRefused("The default calendar was not changed", refusal.message);
    }
    onCreated?.(created.id);
    return outcome;
  }

  const update = (id: string) =>
    mutate(UpdateCalendarMutation, { id, input: changedValues(form.getInitialValues(), form.values) });

  return (
    <FormDialog
      title={calendar ? "Edit calendar" : "Add calendar"}
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={() => (calendar ? update(calendar.id) : create())}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        placeholder="Such as Berlin office"
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
      {canUpdate && (
        <Checkbox
          label="The default calendar"
          description="It holds for every employee who has not been given another."
          {...form.getInputProps("isDefault", { type: "checkbox" })}
        />
      )}
    </FormDialog>
  );
}
