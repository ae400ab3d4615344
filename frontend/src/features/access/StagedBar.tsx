import { Button, Group, Text } from "@mantine/core";
import { formatCount } from "@/lib/format";

type Props = { count: number; onDiscard: () => void; onReview: () => void };

export function StagedBar({ count, onDiscard, onReview }: Props) {
  return (
    <Group gap="xs">
      <Button size="xs" disabled={count === 0} onClick={onReview}>
        Preview and save
      </Button>
      <Button size="xs" variant="default" disabled={count === 0} onClick={onDiscard}>
        Discard
      </Button>
      <Text size="sm" c={count > 0 ? undefined : "dimmed"} role="status">
        {count > 0 ? `${formatCount(count, "change")} staged, not yet saved.` : "Click cells to stage changes."}
      </Text>
    </Group>
  );
}
