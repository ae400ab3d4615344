import { ActionIcon, Button, Group, Text } from "@mantine/core";
import { IconChevronLeft, IconChevronRight, IconClock } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Rows } from "@/components/Row";
import { addDays, formatDayRange, isDay, mondayOf } from "@/lib/days";
import { formatHours } from "@/lib/format";
import { useFilters } from "@/lib/useFilters";
import { useViewer } from "@/lib/viewer";
import { EntryRow } from "./EntryRow";
import { SubmitWeekButton } from "./SubmitWeekButton";
import { WeekBars } from "./WeekBars";
import { secondsWorked, useWeek } from "./week";

/** The Monday of the week in the address, and whether that is the present week. */
export function useShownWeek() {
  const [{ week }] = useFilters();
  const { today } = useViewer();
  const monday = mondayOf(isDay(week) ? week : today);
  return { monday, isCurrent: monday === mondayOf(today) };
}

export function MyWeek({ employeeId }: { employeeId: string }) {
  const [, setFilters] = useFilters();
  const { monday, isCurrent } = useShownWeek();
  const load = useWeek(employeeId, monday);
  const step = (days: number) => () => setFilters({ week: addDays(monday, days) });
  return (
    <>
      <Group gap={6}>
        <ActionIcon variant="default" size={30} aria-label="Previous week" onClick={step(-7)}>
          <IconChevronLeft size={16} aria-hidden />
        </ActionIcon>
        <ActionIcon variant="default" size={30} aria-label="Next week" onClick={step(7)}>
          <IconChevronRight size={16} aria-hidden />
        </ActionIcon>
        <Text fw={600} mx={6} aria-live="polite">
          {formatDayRange(monday, addDays(monday, 6))}
        </Text>
        {!isCurrent && (
          <Button size="xs" variant="subtle" onClick={() => setFilters({ week: null })}>
            This week
          </Button>
        )}
      </Group>
      <Loaded load={load}>
        {({ page: { nodes } }) => (
          <>
            <Panel padded>
              <WeekBars monday={monday} entries={nodes} />
            </Panel>
            <Panel title={`${formatHours(secondsWorked(nodes))} logged`} action={<SubmitWeekButton entries={nodes} />}>
              {nodes.length === 0 ? (
                <EmptyState icon={IconClock} title="No time in this week" hint="Log it as you go, then submit it." />
              ) : (
                <Rows>
                  {nodes.map((entry) => (
                    <EntryRow key={entry.id} entry={entry} own />
                  ))}
                </Rows>
              )}
            </Panel>
          </>
        )}
      </Loaded>
    </>
  );
}
