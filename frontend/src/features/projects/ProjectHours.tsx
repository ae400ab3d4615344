import { Group, Stack, Text, Title } from "@mantine/core";
import { IconChartBar } from "@tabler/icons-react";
import { Dialog } from "@/components/Dialog";
import { EmptyState } from "@/components/EmptyState";
import { HoursBar, HoursLegend } from "@/components/HoursBar";
import { HoursChart } from "@/components/HoursChart";
import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { addDays, mondayOf } from "@/lib/days";
import { formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";
import type { Project } from "./ProjectDialog";

const HoursQuery = graphql(`
  query ProjectHours($filter: TimeEntryFilter) {
    weeks: timeReport(filter: $filter, groupBy: [WEEK]) { date hours approvedHours pendingHours }
    people: timeReport(filter: $filter, groupBy: [EMPLOYEE]) { employee { id fullName } hours approvedHours pendingHours }
  }
`);

export function ProjectHours({ project, onClose }: { project: Project; onClose: () => void }) {
  const { today, views } = useViewer();
  const range = { from: addDays(mondayOf(today), -7 * 11), to: addDays(mondayOf(today), 6) };
  const load = useLoad(HoursQuery, { filter: { projectId: project.id, ...range } });
  return (
    <Dialog title={`Hours on ${project.name ?? "this project"}`} wide="extra" onClose={onClose}>
      <Loaded load={load}>
        {({ weeks, people }) =>
          weeks.length === 0 ? (
            <EmptyState
              icon={IconChartBar}
              title="No time in the last 12 weeks"
              hint="Only time that you may see is counted."
            />
          ) : (
            <Stack gap="sm">
              <Group justify="space-between" gap="xs">
                <Title order={3}>The last 12 weeks</Title>
                <HoursLegend />
              </Group>
              <HoursChart period="WEEK" {...range} rows={weeks} />
              <Title order={3} mt="sm">
                By person
              </Title>
              {people.map((row, index) => (
                <div key={row.employee?.id ?? index}>
                  <Group justify="space-between" fz="sm" mb={3}>
                    {row.employee?.fullName ?? "Others"}
                    <span>{formatNumber(row.hours)} h</span>
                  </Group>
                  <HoursBar of={row} scale={Number(people[0]?.hours)} />
                </div>
              ))}
            </Stack>
          )
        }
      </Loaded>
      <Group justify="space-between" mt="md" gap="xs">
        <Text size="xs" c="dimmed">
          {!!load.data?.weeks.length && "Only time that you may see is counted."}
        </Text>
        {views.includes("time") && (
          <MoreLink to="/time" search={{ tab: "report", project: project.id, by: "employee", ...range }}>
            Open the report
          </MoreLink>
        )}
      </Group>
    </Dialog>
  );
}
