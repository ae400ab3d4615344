import { NumberInput, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconAlertTriangle } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { formatCount } from "@/lib/format";
import { mutate } from "@/lib/request";
import { type SettingsProps, UpdateHiringSettings } from "./hiringSettings";

export function Retention({ settings: { retentionDays }, editable }: SettingsProps) {
  const change = (
    <DialogButton label="Change…" size="xs" variant="default">
      {(close) => <RetentionDialog days={retentionDays} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Retention" action={editable && change} padded>
      <Text>
        {retentionDays === null
          ? "Candidates are kept until someone erases them."
          : `Hired and rejected candidates are erased ${formatCount(retentionDays, "day")} after the decision.`}
      </Text>
    </Panel>
  );
}

function RetentionDialog({ days, onClose }: { days: number | null; onClose: () => void }) {
  const form = useForm<{ retentionDays: number | string }>({ initialValues: { retentionDays: days ?? "" } });
  const retentionDays = form.values.retentionDays === "" ? null : Number(form.values.retentionDays);
  return (
    <FormDialog
      title="Erase candidates automatically"
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={() => mutate(UpdateHiringSettings, { input: { retentionDays } })}
      onClose={onClose}
    >
      <NumberInput
        label="Days after hiring or rejecting"
        description="Leave it empty to keep candidates until someone erases them."
        placeholder="Never"
        allowDecimal={false}
        allowNegative={false}
        hideControls
        data-autofocus
        {...form.getInputProps("retentionDays")}
      />
      {!!retentionDays && (
        <Notice color="amber" icon={IconAlertTriangle} title="This reaches back">
          Everyone hired or rejected over {formatCount(retentionDays, "day")} ago will be erased too, which nobody can
          undo. Employee records stay.
        </Notice>
      )}
    </FormDialog>
  );
}
