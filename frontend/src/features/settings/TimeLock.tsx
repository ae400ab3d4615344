import { Button, Group, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconLock } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { Panel } from "@/components/Panel";
import { addDays, formatDay } from "@/lib/days";
import { keepFocus } from "@/lib/keepFocus";
import { monthOf } from "@/lib/months";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useViewer } from "@/lib/viewer";
import { UpdateMutation } from "./settings";

const lock = (timeLockedThrough: string | null) => mutate(UpdateMutation, { input: { timeLockedThrough } });

export function TimeLock({ through, editable }: { through: string | null; editable: boolean }) {
  const actions = editable && (
    <Group gap="xs">
      {through && (
        <Button ref={keepFocus} size="xs" variant="default" onClick={() => report(lock(null), "Time is unlocked.")}>
          Unlock all
        </Button>
      )}
      <DialogButton label={through ? "Move the lock" : "Lock time"} icon={IconLock} size="xs" variant="default">
        {(close) => <LockDialog onClose={close} />}
      </DialogButton>
    </Group>
  );
  return (
    <Panel title="Time lock" padded action={actions}>
      <Text c={through ? undefined : "dimmed"}>
        {through
          ? `Time up to and including ${formatDay(through)} is locked.`
          : "Nothing is locked. Lock a period once it is paid or billed, so that its hours cannot change."}
      </Text>
    </Panel>
  );
}

function LockDialog({ onClose }: { onClose: () => void }) {
  const form = useForm({ initialValues: { timeLockedThrough: addDays(monthOf(useViewer().today), -1) } });
  return (
    <FormDialog
      title="Lock time"
      form={form}
      submitLabel="Lock"
      done="The lock is set."
      onSubmit={() => lock(form.values.timeLockedThrough)}
      onClose={onClose}
    >
      <TextInput
        label="Last locked day"
        description="Up to this day, no entry can be added, changed or removed."
        type="date"
        required
        data-autofocus
        {...form.getInputProps("timeLockedThrough")}
      />
    </FormDialog>
  );
}
