import { Checkbox, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { changedValues } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { type Calendar, UpdateMutation } from "./holiday";

const CreateMutation = graphql(`
  mutation CreateHolidayCalendar($name: String!) { createHolidayCalendar(name: $name) { id } }
`);

type Props = { calendar?: Calendar; onCreated?: (id: string) => void; onClose: () => void };

export function CalendarDialog({ calendar, onCreated, onClose }: Props) {
  const form = useForm({ initialValues: { name: calendar?.name ?? "", isDefault: !!calendar?.isDefault } });

  async function save() {
    if (calendar) {
      return mutate(UpdateMutation, { id: calendar.id, input: changedValues(form.getInitialValues(), form.values) });
    }
    const outcome = await mutate(CreateMutation, { name: form.values.name });
    if (outcome.data?.createHolidayCalendar) onCreated?.(outcome.data.createHolidayCalendar.id);
    return outcome;
  }

  return (
    <FormDialog
      title={calendar ? "Edit calendar" : "Add calendar"}
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        placeholder="Such as Berlin office"
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
      {calendar && (
        <Checkbox
          label="The default calendar"
          description="It holds for every employee who has not been given another."
          {...form.getInputProps("isDefault", { type: "checkbox" })}
        />
      )}
    </FormDialog>
  );
}
