import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const CalendarsQuery = graphql(`
  query HolidayCalendars($year: Int!) {
    holidayCalendars { id name isDefault holidays(year: $year) { date name afternoonOnly } }
  }
`);

export type Calendar = ResultOf<typeof CalendarsQuery>["holidayCalendars"][number];

export const UpdateMutation = graphql(`
  mutation UpdateHolidayCalendar($id: ID!, $input: HolidayCalendarChanges!) {
    updateHolidayCalendar(id: $id, input: $input) { id }
  }
`);

export const AddMutation = graphql(`
  mutation AddHolidays($calendarId: ID!, $holidays: [HolidayInput!]!) {
    addHolidays(calendarId: $calendarId, holidays: $holidays) { id }
  }
`);
