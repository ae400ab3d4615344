import { Select } from "@mantine/core";
import type { PickerProps } from "@/components/RecordPicker";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const ChoicesQuery = graphql("query HolidayCalendarChoices { holidayCalendars { id name } }");

export function HolidayCalendarPicker(select: PickerProps) {
  const calendars = useLoad(ChoicesQuery, {}).data?.holidayCalendars ?? [];
  return (
    <Select
      clearable
      placeholder="The default calendar"
      nothingFoundMessage="No calendars yet"
      data={calendars.map(({ id, name }) => ({ value: id, label: name }))}
      {...select}
    />
  );
}
