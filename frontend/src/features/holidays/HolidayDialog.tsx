import { Checkbox, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { fetchFresh, mutate, type Outcome } from "@/lib/request";
import { useFilters } from "@/lib/useFilters";
import { AddMutation, type Calendar, CalendarsQuery } from "./holiday";

export function HolidayDialog({ calendar, onClose }: { calendar: Calendar; onClose: () => void }) {
  const [, setFilters] = useFilters();
  const form = useForm({ initialValues: { name: "", date: "", afternoonOnly: false } });

  async function add(): Promise<Outcome> {
    // The server replaces a day's holiday, which suits a fill but not "Add".
    const present = await fetchFresh(CalendarsQuery, { year: Number(form.values.date.slice(0, 4)) });
    if (present.refusal) return present;
    const { holidays = [] } = present.data.holidayCalendars.find(({ id }) => id === calendar.id) ?? {};
    const taken = holidays.find(({ date }) => date === form.values.date);
    if (taken) {
      const message = `That day is already “${taken.name}”. Remove it first.`;
      return { refusal: { code: "INVALID_INPUT", field: "date", message } };
    }
    const outcome = await mutate(AddMutation, { calendarId: calendar.id, holidays: [form.values] });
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
