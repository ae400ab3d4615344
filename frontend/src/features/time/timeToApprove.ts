import { formatShortDay } from "@/lib/days";
import { formatHours } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { defineQueue, QueuedFields } from "@/lib/queue";

export const timeToApprove = defineQueue({
  object: "TimeEntry",
  title: "Time",
  query: graphql(
    `
      query TimeToApprove($first: Int!) {
        page: timeEntries(filter: { awaitingMe: true }, first: $first) {
          totalCount
          nodes { ...QueuedFields employee { id fullName } project { id name } date seconds description }
        }
      }
    `,
    [QueuedFields],
  ),
  summarize: ({ employee, project, date, seconds, description }) => ({
    who: employee?.fullName,
    figure: seconds ? formatHours(seconds) : null,
    day: date,
    facts: [date && formatShortDay(date), project?.name, description],
  }),
});
