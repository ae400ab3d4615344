import type { ResultOf } from "gql.tada";
import { formatDay, formatDayRange } from "./days";
import { formatNumber } from "./format";
import { graphql } from "./graphql";

export const LeaveNameFields = graphql(
  "fragment LeaveNameFields on LeaveRequest { id employee { id fullName } startDate endDate }",
);
export const TimeNameFields = graphql(
  "fragment TimeNameFields on TimeEntry { id employee { id fullName } date hours }",
);

export type Work = ResultOf<typeof LeaveNameFields> | ResultOf<typeof TimeNameFields>;

/** Leave and time have no name of their own: they go by who and when. */
export function nameOfWork(work: Work): string {
  const when =
    "date" in work
      ? [work.date && formatDay(work.date), work.hours && `${formatNumber(work.hours)} h`]
      : [work.startDate && work.endDate && formatDayRange(work.startDate, work.endDate)];
  return [work.employee?.fullName ?? "A colleague", ...when].filter(Boolean).join(" · ");
}
