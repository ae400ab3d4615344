import { formatDayRange } from "@/lib/days";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { defineQueue, QueuedFields } from "@/lib/queue";
import { LeftOver } from "./LeftOver";

export const leaveToApprove = defineQueue({
  object: "LeaveRequest",
  title: "Leave",
  query: graphql(
    `
      query LeaveToApprove($first: Int!) {
        page: leaveRequests(filter: { awaitingMe: true }, first: $first) {
          totalCount
          nodes { ...QueuedFields employee { id fullName } leaveType startDate endDate startsAtNoon endsAtNoon days reason }
        }
        leaveTypes { id key name }
      }
    `,
    [QueuedFields],
  ),
  summarize: ({ employee, leaveType, startDate, endDate, startsAtNoon, endsAtNoon, days, reason }, { leaveTypes }) => ({
    who: employee?.fullName,
    figure: days && formatCount(days, "day"),
    day: startDate,
    facts: [
      startDate && endDate && formatDayRange(startDate, endDate),
      startsAtNoon && "from noon",
      endsAtNoon && "until noon",
      days === "0" && "no longer covers working time",
      leaveTypes.find(({ key }) => key === leaveType)?.name,
      reason && `“${reason}”`,
    ],
    attachment: <LeftOver employee={employee} leaveType={leaveType} endDate={endDate} />,
  }),
});
