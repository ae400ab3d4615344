import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const CalendarsQuery = graphql(`
  query HolidayCalendars($year: Int!) {
    holidayCalendars { id name isDefault holidays(year: $year) { date name afternoonOnly } }
  }
`);

export type Calendar = ResultOf<typeof CalendarsQuery>["holidayCalendars"][number];

export const AddMutation = graphql(`
  mutation AddHolidays($calendarId: ID!, $holidays: [HolidayInput!]!) {
    addHolidays(calendarId: $calendarId, holidays: $holidays) { id }
  }
`);
