import { Autocomplete, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { Dialog } from "@/components/Dialog";
import { Form } from "@/components/Form";
import { ShownOnce } from "@/components/ShownOnce";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { slugOf } from "@/lib/slug";

const CreateMutation = graphql(`
  mutation CreateOrganization($input: OrganizationInput!) { createOrganization(input: $input) { url } }
`);

const timeZones = Intl.supportedValuesOf("timeZone");

export function NewOrganizationDialog({ onClose }: { onClose: () => void }) {
  const [url, setUrl] = useState<string>();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const form = useForm({ initialValues: { name: "", slug: "", timeZone, ownerName: "", ownerEmail: "" } });
  form.watch("name", ({ previousValue, value }) => {
    if (form.getValues().slug === slugOf(previousValue)) form.setFieldValue("slug", slugOf(value));
  });

  async function create() {
    const outcome = await mutate(CreateMutation, { input: form.values });
    setUrl(outcome.data?.createOrganization?.url);
    return outcome;
  }

  if (url) {
    return (
      <ShownOnce
        title={`Send this link to ${form.values.ownerName}`}
        hint={`It makes them the owner of ${form.values.name}. It works once, and is shown only now.`}
        label="Invitation link"
        noun="link"
        secret={new URL(url, location.origin).href}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title="New organization" onClose={onClose}>
      <Form form={form} submitLabel="Create organization" onSubmit={create} onCancel={onClose}>
        <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
        <SimpleGrid cols={2} spacing="sm">
          <TextInput label="Short name" required {...form.getInputProps("slug")} />
          <Autocomplete label="Time zone" required data={timeZones} limit={8} {...form.getInputProps("timeZone")} />
        </SimpleGrid>
        <TextInput label="Owner’s name" required {...form.getInputProps("ownerName")} />
        <TextInput label="Owner’s e-mail" type="email" required {...form.getInputProps("ownerEmail")} />
      </Form>
    </Dialog>
  );
}
