import { Group, Stack, Text } from "@mantine/core";
import { formatShortDay } from "@/lib/days";
import { useStates } from "@/lib/viewer";
import classes from "./Timeline.module.css";
import type { MonthDay } from "./useMonthDays";

export function Legend({ days }: { days: MonthDay[] }) {
  const standing = useStates("LeaveRequest").filter(({ terminal }) => !terminal);
  const holidays = days.filter(({ holiday }) => holiday);
  return (
    <Group justify="space-between" align="flex-start" gap="sm" fz="sm" c="dimmed">
      <Group gap="md">
        {standing.map(({ name, label, color }) => (
          <Group key={name} gap={6}>
            <span className={`${classes.bar} ${classes.sample}`} data-tone={color} data-state={name} />
            {label}
          </Group>
        ))}
        <Group gap={6}>
          <span className={`${classes.day} ${classes.sample}`} data-off="morning afternoon" />
          Your days off
        </Group>
      </Group>
      {holidays.length > 0 && (
        <Stack gap={2} role="group" aria-label="Your holidays">
          {holidays.map(({ date, holiday, off }) => (
            <Group key={date} gap={6} wrap="nowrap">
              <span className={`${classes.day} ${classes.sample}`} data-off={off} data-tone="violet" />
              <Text size="sm">
                {formatShortDay(date)} · {holiday}
                {off === "afternoon" && ", from noon"}
              </Text>
            </Group>
          ))}
        </Stack>
      )}
    </Group>
  );
}
