import { Button, Group, Text } from "@mantine/core";
import { useState } from "react";
import { formatNumber } from "@/lib/format";

/** One page of a list that is all in memory, and the buttons that turn it. */
export function usePages<Item>(items: Item[], size: number) {
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = items.slice(page * size, (page + 1) * size);
  const pager = last > 0 && (
    <Group gap="xs" px="md" py="xs" style={{ borderTop: "1px solid var(--line)" }}>
      <Text c="dimmed" size="sm" flex={1} aria-live="polite">
        Page {formatNumber(page + 1)} of {formatNumber(last + 1)}
      </Text>
      <Button size="xs" variant="default" disabled={page === 0} onClick={() => setPage(page - 1)}>
        Previous
      </Button>
      <Button size="xs" variant="default" disabled={page === last} onClick={() => setPage(page + 1)}>
        Next
      </Button>
    </Group>
  );
  return { shown, pager };
}
