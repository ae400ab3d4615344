import { Group, Stack, Text } from "@mantine/core";
import { AbsenceFields, describeSpan } from "@/lib/absence";
import { formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const AwayQuery = graphql(
  `
    query WhoIsAway($from: Date, $to: Date) {
      leaveRequests(filter: { standing: true, from: $from, to: $to }, first: 50) {
        nodes { ...AbsenceFields }
        totalCount
      }
    }
  `,
  [AbsenceFields],
);

const shownAtMost = 4;

export function WhoIsAway({ from, to, employeeId }: { from: string; to: string; employeeId?: string | null }) {
  const viewer = useViewer();
  const page = useLoad(AwayQuery, { from, to }).data?.leaveRequests;
  if (!page) return null;
  const others = page.nodes.filter(({ employee }) => employee?.id !== (employeeId ?? viewer.employee?.id));
  const shown = others.slice(-shownAtMost).toReversed();
  const more = page.totalCount - page.nodes.length + others.length - shown.length;
  return (
    <Stack gap={2} role="status" aria-label="Also away">
      <Text size="sm" c="dimmed">
        {others.length > 0 ? "Also away" : "Nobody else is away, as far as you can see."}
      </Text>
      {shown.map((absence) => (
        <Group key={absence.id} justify="space-between" gap={0} style={{ columnGap: 12 }}>
          <Text size="sm">{absence.employee?.fullName ?? "A colleague"}</Text>
          <Text size="sm" c="dimmed">
            {describeSpan(absence)}
            {absence.status === "PENDING" && " · pending"}
          </Text>
        </Group>
      ))}
      {more > 0 && (
        <Text size="sm" c="dimmed">
          and {formatNumber(more)} more
        </Text>
      )}
    </Stack>
  );
}
