import { Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { Notice } from "@/components/Notice";
import { formatDay } from "@/lib/days";
import { useStates, useViewer } from "@/lib/viewer";
import { marks, nameOfCell } from "./HoursCell";
import type { Sheet } from "./useSheet";
import { useIsLocked } from "./week";

/** The cells that could not be saved, and why. */
export function SheetProblems({ sheet }: { sheet: Sheet }) {
  const failed = Object.entries(sheet.drafts).filter(([, { problem }]) => problem);
  if (failed.length === 0) return null;
  return (
    <Stack gap="xs" px="md" pt="sm" role="alert">
      {failed.map(([id, { line, day, problem }]) => (
        <Notice
          key={id}
          color="red"
          icon={IconAlertTriangle}
          title={`Not saved: ${nameOfCell(line, day)}`}
          action={
            <Button size="xs" variant="default" onClick={() => sheet.discard(id)}>
              Discard
            </Button>
          }
        >
          {problem}
        </Notice>
      ))}
    </Stack>
  );
}

export function SheetKey({ monday }: { monday: string }) {
  const { timeLockedThrough } = useViewer();
  const states = useStates("TimeEntry");
  const locked = useIsLocked()(monday);
  return (
    <Group gap="2px 16px" mt={-8} px={2} fz="xs" c="dimmed">
      <Text inherit mr="auto">
        {locked && timeLockedThrough && `Time is locked through ${formatDay(timeLockedThrough)}. `}
        Type 1:30, 1.5 or 90m. Each cell is saved as you leave it; empty it to delete.
      </Text>
      {Object.entries(marks).map(([state, Mark]) => (
        <Group key={state} gap={3} aria-hidden>
          <Mark size={12} />
          {states.find(({ name }) => name === state)?.label}
        </Group>
      ))}
    </Group>
  );
}
