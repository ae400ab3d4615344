import { Button, Group, Text } from "@mantine/core";
import { IconArrowBackUp } from "@tabler/icons-react";
import { describeSetting } from "./appearance";
import { titleOf } from "./grid";
import { isNarrowed } from "./setting";
import type { Change } from "./useCellChanges";

type Props = { change?: Change; saving: boolean; onUndo: () => void };

export function LatestChange({ change, saving, onUndo }: Props) {
  return (
    <Group gap="sm" wrap="nowrap">
      <Button
        size="xs"
        variant="default"
        flex="none"
        leftSection={<IconArrowBackUp size={15} aria-hidden />}
        disabled={!change}
        onClick={onUndo}
      >
        Undo
      </Button>
      <Text size="sm" c={change ? undefined : "dimmed"} role="status">
        {saving ? "Saving…" : change ? describe(change) : "No changes to undo."}
      </Text>
    </Group>
  );
}

function describe(change: Change): string {
  const { after, restored } = change;
  const subject = titleOf(change);
  if (after?.effect === "DENY") {
    return `${subject} is now denied${isNarrowed(after) ? " for some records" : ""}.`;
  }
  if (restored)
    return `${subject} is permitted again, with the limits that it last had. Press E on it to see or change them.`;
  return `${subject} is now ${describeSetting(after)}.`;
}
