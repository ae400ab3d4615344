import { Group, Stack, Text } from "@mantine/core";
import { Loaded } from "@/components/Loaded";
import { Meter } from "@/components/Meter";
import { Panel } from "@/components/Panel";
import { PeriodStepper } from "@/components/PeriodStepper";
import { formatHours, formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { formatMonth, lastDayOf } from "@/lib/months";
import { useLoad } from "@/lib/useLoad";
import { useShownMonth } from "@/lib/useShownMonth";

const HoursQuery = graphql(`
  query EmployeeHours($filter: TimeEntryFilter) {
    rows: timeReport(filter: $filter, groupBy: [PROJECT]) { project { id name } seconds hours approvedHours pendingHours }
  }
`);

export function EmployeeHours({ employeeId }: { employeeId: string }) {
  const { month, ...steps } = useShownMonth();
  const load = useLoad(HoursQuery, { filter: { employeeId, from: month, to: lastDayOf(month) } });
  const rows = load.data?.rows.map((row, position) => ({ ...row, position })) ?? [];
  const total = rows.reduce((sum, { seconds }) => sum + Number(seconds), 0);
  return (
    <Panel
      title="Hours by project"
      padded
      action={<PeriodStepper trailing unit="month" label={formatMonth(month)} {...steps} />}
    >
      <Loaded load={load}>
        {() =>
          rows.length === 0 ? (
            <Text c="dimmed">There are no hours to show for this month.</Text>
          ) : (
            <Stack>
              {rows.map(({ position, project, seconds, hours, approvedHours, pendingHours }) => (
                <Stack key={position} gap={4}>
                  <Group justify="space-between" wrap="nowrap">
                    <Text fw={500}>{project?.name ?? "Other projects"}</Text>
                    <Text flex="none">{formatNumber(hours)} h</Text>
                  </Group>
                  <Meter share={Number(seconds) / total} />
                  <Text size="xs" c="dimmed">
                    {formatNumber(approvedHours)} approved · {formatNumber(pendingHours)} submitted
                  </Text>
                </Stack>
              ))}
              <Group justify="space-between" fw={600}>
                <span>In all</span>
                <span>{formatHours(total)}</span>
              </Group>
            </Stack>
          )
        }
      </Loaded>
    </Panel>
  );
}
