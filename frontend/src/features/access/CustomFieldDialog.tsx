import { Select, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { keyOf } from "@/lib/slug";
import type { CustomField } from "@/lib/viewer";

const CreateMutation = graphql(`
  mutation CreateCustomField($input: CustomFieldInput!) { createCustomField(input: $input) { id } }
`);

export const UpdateFieldMutation = graphql(`
  mutation UpdateCustomField($id: ID!, $input: CustomFieldChanges!) { updateCustomField(id: $id, input: $input) { id } }
`);

export const typeLabels: Record<CustomField["type"], string> = {
  TEXT: "Text",
  NUMBER: "A number",
  BOOLEAN: "Yes or no",
  DATE: "A date",
  CHOICE: "One of a list",
};

type Props = { object: string; field?: CustomField; onClose: () => void };

export function CustomFieldDialog({ object, field, onClose }: Props) {
  const form = useForm({
    initialValues: {
      label: field?.label ?? "",
      key: field?.key ?? "",
      type: field?.type ?? "TEXT",
      choices: field?.choices.join("\n") ?? "",
    },
  });
  form.watch("label", ({ previousValue, value }) => {
    if (!field && form.getValues().key === keyOf(previousValue)) form.setFieldValue("key", keyOf(value));
  });
  const { label, key, type } = form.values;

  function save() {
    const lines = form.values.choices.split("\n").flatMap((line) => line.trim() || []);
    const choices = type === "CHOICE" ? lines : undefined;
    return field
      ? mutate(UpdateFieldMutation, { id: field.id, input: { label, choices } })
      : mutate(CreateMutation, { input: { object, key, label, type, choices } });
  }

  return (
    <FormDialog
      title={field ? "Edit field" : "Add field"}
      form={form}
      submitLabel="Save"
      done="Field saved."
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput label="Label" required data-autofocus {...form.getInputProps("label")} />
      <Select
        label="Holds"
        allowDeselect={false}
        disabled={!!field}
        data={Object.entries(typeLabels).map(([value, words]) => ({ value, label: words }))}
        {...form.getInputProps("type")}
      />
      {type === "CHOICE" && (
        <Textarea label="Choices" description="One to a line." rows={4} required {...form.getInputProps("choices")} />
      )}
      <TextInput
        label="Key"
        description="Its name in the API and in YAML. It never changes."
        required
        disabled={!!field}
        {...form.getInputProps("key")}
      />
    </FormDialog>
  );
}
