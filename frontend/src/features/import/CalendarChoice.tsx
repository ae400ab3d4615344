import { Group, Select } from "@mantine/core";
import { CalendarDialog, calendarOptions } from "@/components/CalendarDialog";
import { DialogButton } from "@/components/DialogButton";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import type { Labelled } from "./Question";

const CalendarsQuery = graphql("query ImportCalendars { holidayCalendars { id name isDefault } }");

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
          data={calendarOptions(calendars)}
          value={value ?? calendars.find(({ isDefault }) => isDefault)?.id ?? null}
          error={refusal?.message}
          onChange={onChange}
        />
      )}
      {can("HolidayCalendar", "create") && (
        <DialogButton label="Add calendar" variant={none ? "filled" : "default"}>
          {(close) => <CalendarDialog first={none} onCreated={onChange} onClose={close} />}
        </DialogButton>
      )}
    </Group>
  );
}
