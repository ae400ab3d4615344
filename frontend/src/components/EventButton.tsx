import { Button, type ButtonProps } from "@mantine/core";
import { useState } from "react";
import { keepFocus } from "@/lib/keepFocus";
import type { AvailableEvent } from "@/lib/record";
import { BlockedButton } from "./Why";

type Props = Pick<ButtonProps, "variant" | "size"> & { recordId: string; event: AvailableEvent; onFire: () => unknown };

/** A lifecycle event's button. */
export function EventButton({ recordId, event, onFire, ...button }: Props) {
  const [busy, setBusy] = useState(false);

  async function fire() {
    setBusy(true);
    await onFire();
    setBusy(false);
  }

  if (!event.allowed) {
    const { name, label, reasons } = event;
    return (
      <BlockedButton recordId={recordId} action={name} label={label} reason={reasons.join(" ")} size={button.size} />
    );
  }
  return (
    <Button {...button} ref={keepFocus} loading={busy} onClick={fire}>
      {event.label}
    </Button>
  );
}
