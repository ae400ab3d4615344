import { Text } from "@mantine/core";
import { Initials } from "@/components/Initials";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { addDays, formatDayRange } from "@/lib/days";
import { formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const AwayQuery = graphql(`
  query AwaySoon($from: Date!, $to: Date!) {
    leaveRequests(filter: { status: APPROVED, from: $from, to: $to }, first: 100) {
      totalCount
      nodes { id startDate endDate employee { id fullName } }
    }
  }
`);

const shownAtMost = 5;

/** Colleagues with approved leave today or in the next seven days, soonest first. */
export function AwayTile() {
  const { today, employee: me } = useViewer();
  return (
    <Panel title="Who is away">
      <Loaded load={useLoad(AwayQuery, { from: today, to: addDays(today, 7) })}>
        {({ leaveRequests: { nodes, totalCount } }) => {
          const others = nodes.filter(({ employee }) => !me || employee?.id !== me.id).toReversed();
          const more = totalCount - nodes.length + Math.max(others.length - shownAtMost, 0);
          if (others.length === 0) {
            return (
              <Text c="dimmed" p="md">
                Nobody in the next seven days, as far as you can see.
              </Text>
            );
          }
          return (
            <>
              <Rows>
                {others.slice(0, shownAtMost).map(({ id, employee, startDate, endDate }) => (
                  <Row
                    key={id}
                    leading={<Initials name={employee?.fullName} />}
                    title={employee?.fullName ?? "A colleague"}
                    detail={startDate && endDate && formatDayRange(startDate, endDate)}
                  >
                    {startDate && startDate <= today && <Tag color="amber">Today</Tag>}
                  </Row>
                ))}
              </Rows>
              {more > 0 && (
                <Text size="sm" c="dimmed" px="md" pb="sm">
                  and {formatNumber(more)} more in the next seven days
                </Text>
              )}
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}
