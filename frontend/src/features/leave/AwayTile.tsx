import { Text } from "@mantine/core";
import { Initials } from "@/components/Initials";
import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { Row, Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { AbsenceFields, describeSpan } from "@/lib/absence";
import { addDays } from "@/lib/days";
import { formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const AwayQuery = graphql(
  `
  query AwaySoon($from: Date!, $to: Date!) {
    leaveRequests(filter: { status: APPROVED, from: $from, to: $to }, first: 100) {
      totalCount
      nodes { ...AbsenceFields }
    }
  }
`,
  [AbsenceFields],
);

const shownAtMost = 5;

/** Colleagues with approved leave today or in the next seven days, soonest first. */
export function AwayTile() {
  const { today, views, employee: me } = useViewer();
  return (
    <Panel title="Who is away" action={views.includes("calendar") && <MoreLink to="/calendar">Calendar</MoreLink>}>
      <Loaded load={useLoad(AwayQuery, { from: today, to: addDays(today, 7) })}>
        {({ leaveRequests: { nodes, totalCount } }) => {
          const others = nodes.filter(({ employee }) => !me || employee?.id !== me.id).toReversed();
          const more = totalCount - nodes.length + Math.max(others.length - shownAtMost, 0);
          if (others.length === 0) {
            return <Quiet>Nobody in the next seven days, as far as you can see.</Quiet>;
          }
          return (
            <>
              <Rows>
                {others.slice(0, shownAtMost).map(({ id, employee, ...span }) => (
                  <Row
                    key={id}
                    leading={<Initials name={employee?.fullName} />}
                    title={employee?.fullName ?? "A colleague"}
                    detail={describeSpan(span)}
                  >
                    {span.startDate && span.startDate <= today && <Tag color="amber">Today</Tag>}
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
