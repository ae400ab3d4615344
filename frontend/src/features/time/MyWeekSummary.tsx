import { Group, Text } from "@mantine/core";
import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { mondayOf } from "@/lib/days";
import { formatHours } from "@/lib/format";
import { useViewer } from "@/lib/viewer";
import { isSubmittable, SubmitWeekButton } from "./SubmitWeekButton";
import { WeekBars } from "./WeekBars";
import { secondsWorked, useWeek } from "./week";

export function MyWeekSummary({ employeeId }: { employeeId: string }) {
  const monday = mondayOf(useViewer().today);
  const week = { employeeId, monday };
  return (
    <Panel title="My week" action={<MoreLink to="/time">Timesheet</MoreLink>} padded>
      <Loaded load={useWeek(week)}>
        {({ page }) => (
          <>
            <WeekBars monday={monday} entries={page.nodes} />
            <Group justify="space-between" mt="sm">
              <Text size="sm" c="dimmed">
                {formatHours(secondsWorked(page.nodes))} this week
              </Text>
              {page.nodes.some(isSubmittable) && <SubmitWeekButton week={week} />}
            </Group>
          </>
        )}
      </Loaded>
    </Panel>
  );
}
