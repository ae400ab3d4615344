import { Button, type ButtonProps, Tooltip } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useState } from "react";
import { notifyRefused } from "@/lib/notify";
import type { AvailableEvent } from "@/lib/record";

type Props = Pick<ButtonProps, "variant" | "size"> & { event: AvailableEvent; onFire: () => unknown };

/** A lifecycle event's button. A blocked one can still be focused and pressed, and says why. */
export function EventButton({ event, onFire, ...button }: Props) {
  const [busy, setBusy] = useState(false);

  async function fire() {
    setBusy(true);
    await onFire();
    setBusy(false);
  }

  if (event.allowed) {
    return (
      <Button {...button} loading={busy} onClick={fire}>
        {event.label}
      </Button>
    );
  }
  const why = event.reasons.join(" ");
  return (
    <Tooltip label={why}>
      <Button
        {...button}
        variant="default"
        c="dimmed"
        aria-disabled
        aria-description={why}
        leftSection={<IconLock size={14} aria-hidden />}
        onClick={() => notifyRefused(`“${event.label}” is blocked`, why)}
      >
        {event.label}
      </Button>
    </Tooltip>
  );
}
