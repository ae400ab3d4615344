import { Group } from "@mantine/core";
import { notifyRefused } from "@/lib/notify";
import type { AvailableEvent } from "@/lib/record";
import { WhyButton } from "./Why";

/** Tells why an event is blocked, where it has no button to say so. */
export function notifyBlocked(title: string, recordId: string, { name, label, reasons }: AvailableEvent) {
  notifyRefused(
    title,
    <Group gap="xs" wrap="nowrap" justify="space-between">
      {reasons.join(" ")}
      <WhyButton size="xs" recordId={recordId} action={name} label={label} />
    </Group>,
  );
}
