import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { RolesPicker } from "@/components/RolePickers";
import { mutate } from "@/lib/request";
import { useViewer } from "@/lib/viewer";
import { CreateMutation } from "./webhook";

export function SlackHiresDialog({ onClose }: { onClose: () => void }) {
  const form = useForm({ initialValues: { url: "", roleIds: useViewer().roles.map(({ id }) => id) } });
  const create = () =>
    mutate(CreateMutation, {
      input: { name: "Hires to Slack", format: "SLACK", events: ["Candidate.hire"], ...form.values },
    });
  return (
    <FormDialog
      title="Post hires to Slack"
      form={form}
      submitLabel="Post hires"
      done="The next hire will be posted to Slack."
      onSubmit={create}
      onClose={onClose}
    >
      <TextInput
        label="Address"
        description="In Slack, add an incoming webhook to the channel, and paste its address here."
        placeholder="https://hooks.slack.com/services/…"
        type="url"
        autoComplete="off"
        required
        data-autofocus
        {...form.getInputProps("url")}
      />
      <RolesPicker
        label="Roles"
        description="The message says only what these roles may read."
        {...form.getInputProps("roleIds")}
      />
    </FormDialog>
  );
}
