import { Checkbox, Group, MultiSelect, Radio, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { Dialog } from "@/components/Dialog";
import { Form } from "@/components/Form";
import { RolesPicker } from "@/components/RolePickers";
import { ShownOnce } from "@/components/ShownOnce";
import type { AccessObject } from "@/lib/accessObjects";
import { optional } from "@/lib/formValues";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { eventChoices } from "./eventChoices";
import { CreateMutation, UpdateMutation, type Webhook } from "./webhook";

type Props = { webhook?: Webhook; objects: AccessObject[]; onClose: () => void };

export function WebhookDialog({ webhook, objects, onClose }: Props) {
  const [secret, setSecret] = useState<string>();
  const form = useForm({
    initialValues: {
      name: webhook?.name ?? "",
      url: "",
      format: webhook?.format ?? "STANDARD",
      events: webhook?.events ?? [],
      denials: webhook?.denials ?? false,
      roleIds: webhook?.roles.map(({ id }) => id) ?? [],
    },
  });
  const { format, url, ...shared } = form.values;
  const showsSecret = !webhook && format === "STANDARD";

  async function save() {
    if (webhook) return mutate(UpdateMutation, { id: webhook.id, input: { ...shared, url: optional(url) } });
    const outcome = await mutate(CreateMutation, { input: form.values });
    if (showsSecret) setSecret(outcome.data?.createWebhook?.secret);
    return outcome;
  }

  function finish() {
    if (showsSecret) return;
    notifyDone(`“${shared.name}” is saved.`);
    onClose();
  }

  if (secret) {
    return (
      <ShownOnce
        title={`Copy the secret for “${shared.name}”`}
        hint="It is shown only now. With it and any Standard Webhooks library, the receiver can check that a call came from Muster."
        label="Signing secret"
        noun="secret"
        secret={secret}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title={webhook ? "Edit webhook" : "New webhook"} wide onClose={onClose}>
      <Form
        form={form}
        submitLabel={webhook ? "Save" : "Create webhook"}
        onSubmit={save}
        onDone={finish}
        onCancel={onClose}
      >
        <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
        <TextInput
          label="Address"
          description={webhook && `Leave it empty to keep the present one, at ${webhook.host}.`}
          placeholder="https://"
          type="url"
          autoComplete="off"
          required={!webhook}
          {...form.getInputProps("url")}
        />
        {!webhook && (
          <Radio.Group label="Format" {...form.getInputProps("format")}>
            <Group mt={6}>
              <Radio value="STANDARD" label="Signed JSON" />
              <Radio value="SLACK" label="A Slack message" />
            </Group>
          </Radio.Group>
        )}
        <MultiSelect
          label="Events"
          placeholder="Search, such as “hire”"
          withAsterisk
          searchable
          hidePickedOptions
          nothingFoundMessage="No such event"
          data={eventChoices(objects, shared.events)}
          {...form.getInputProps("events")}
        />
        <RolesPicker
          label="Roles"
          description="It is told only what these roles may read."
          withAsterisk
          {...form.getInputProps("roleIds")}
        />
        <Checkbox
          label="Also tell it of denials"
          description="Refused attempts at these events. One of its roles must be able to read the audit log."
          {...form.getInputProps("denials", { type: "checkbox" })}
        />
      </Form>
    </Dialog>
  );
}
