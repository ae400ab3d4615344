import { Checkbox, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { mutate } from "@/lib/request";
import { useFilters } from "@/lib/useFilters";
import { AddMutation } from "./holiday";

export function HolidayDialog({ calendarId, onClose }: { calendarId: string; onClose: () => void }) {
  const [, setFilters] = useFilters();
  const form = useForm({ initialValues: { name: "", date: "", afternoonOnly: false } });

  async function add() {
    const outcome = await mutate(AddMutation, { calendarId, holidays: [form.values] });
    if (outcome.data) setFilters({ year: form.values.date.slice(0, 4) });
    return outcome;
  }

  return (
    <FormDialog title="Add holiday" form={form} submitLabel="Add" done="Added." onSubmit={add} onClose={onClose}>
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Day" type="date" required {...form.getInputProps("date")} />
      <Checkbox label="From noon" {...form.getInputProps("afternoonOnly", { type: "checkbox" })} />
      <Text size="sm" c="dimmed">
        Leave that covers this day is corrected.
      </Text>
    </FormDialog>
  );
}
