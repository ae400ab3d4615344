import { Group } from "@mantine/core";
import type { Appearance } from "./appearance";
import classes from "./Mark.module.css";

/** A cell's symbol. It is one element drawn by CSS, because a large grid has thousands. */
export function Mark({ effect, inherited, narrowed }: Omit<Appearance, "words">) {
  return (
    <span
      className={classes.mark}
      data-tone={effect && (effect === "PERMIT" ? "green" : "red")}
      data-inherited={inherited || undefined}
      data-narrowed={narrowed || undefined}
      aria-hidden
    />
  );
}

export function Legend() {
  return (
    <Group gap="md" ml="auto" visibleFrom="sm" fz="xs" c="dimmed">
      <Group gap={6}>
        <Mark effect="PERMIT" /> Permit
      </Group>
      <Group gap={6}>
        <Mark effect="DENY" /> Deny
      </Group>
      <Group gap={6}>
        <Mark effect="PERMIT" inherited /> By a wildcard
      </Group>
      <Group gap={6}>
        <Mark effect="PERMIT" narrowed /> Some records or fields
      </Group>
    </Group>
  );
}
