import { Button, Checkbox, type CheckboxProps, Group, Text } from "@mantine/core";
import { useState } from "react";
import { keepFocus } from "@/lib/keepFocus";
import type { QueueAction } from "@/lib/queue";
import type { QueueLine } from "@/lib/queueLines";
import classes from "./QueueBar.module.css";
import type { Act } from "./useQueueActions";

type Props = { box: CheckboxProps; selected: QueueLine[]; actions: QueueAction[]; act: Act; summary: string };

/** Stays in sight above a queue, with the actions for all that is selected. */
export function QueueBar({ box, selected, actions, act, summary }: Props) {
  const [busy, setBusy] = useState<QueueAction>();

  async function run(action: QueueAction) {
    if (busy) return;
    setBusy(action);
    await act(action, selected);
    setBusy(undefined);
  }

  return (
    <section className={classes.bar} aria-label="Selection">
      <Checkbox label="Select all" {...box} />
      <Text size="sm" c="dimmed" role="status" className={classes.summary}>
        {summary}
      </Text>
      {selected.length > 0 && (
        <Group gap={8} ml="auto">
          {actions.map((action, index) => (
            <Button
              key={action.event}
              ref={keepFocus}
              size="xs"
              variant={index === 0 ? "filled" : "default"}
              loading={busy === action}
              onClick={() => run(action)}
            >
              {action.label} ({selected.length})
            </Button>
          ))}
        </Group>
      )}
    </section>
  );
}
