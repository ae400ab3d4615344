import { TextInput } from "@mantine/core";
import { ShownOnce } from "@/components/ShownOnce";

/** The token follows `#`, so that no server or proxy ever logs it. */
export function NewDevice({ name, token, onClose }: { name: string; token: string; onClose: () => void }) {
  return (
    <ShownOnce
      title={`Set up “${name}”`}
      hint="Open this link once on the device to make it a time clock. It is shown only now: keep it as you would a password."
      label="Kiosk link"
      noun="link"
      secret={`${location.origin}/kiosk#token=${token}`}
      onClose={onClose}
    >
      <TextInput
        label="Token"
        description="For a device with software of its own."
        mt="sm"
        value={token}
        readOnly
        onFocus={({ target }) => target.select()}
      />
    </ShownOnce>
  );
}
