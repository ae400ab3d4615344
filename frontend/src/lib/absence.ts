import type { ResultOf } from "gql.tada";
import { formatDayRange } from "./days";
import { graphql } from "./graphql";

export const AbsenceFields = graphql(`
  fragment AbsenceFields on LeaveRequest {
    id
    status
    leaveType
    startDate
    endDate
    startsAtNoon
    endsAtNoon
    employee { id fullName }
  }
`);

export type Absence = ResultOf<typeof AbsenceFields>;
export type Span = Pick<Absence, "startDate" | "endDate" | "startsAtNoon" | "endsAtNoon">;

/** When someone is away, half days included. */
export function describeSpan({ startDate, endDate, startsAtNoon, endsAtNoon }: Span): string {
  if (!startDate || !endDate) return "Dates hidden";
  const [late, early] = startDate === endDate ? ["afternoon", "morning"] : ["from noon", "until noon"];
  return [formatDayRange(startDate, endDate), startsAtNoon && late, endsAtNoon && early].filter(Boolean).join(", ");
}
