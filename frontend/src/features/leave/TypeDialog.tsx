import { Checkbox, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { slugOf } from "@/lib/slug";
import type { LeaveType } from "@/lib/useLeaveTypes";

const CreateMutation = graphql(`
  mutation CreateLeaveType($input: LeaveTypeInput!) { createLeaveType(input: $input) { id } }
`);

const UpdateMutation = graphql(`
  mutation UpdateLeaveType($id: ID!, $input: LeaveTypeChanges!) { updateLeaveType(id: $id, input: $input) { id } }
`);

export function TypeDialog({ type, onClose }: { type?: LeaveType; onClose: () => void }) {
  const form = useForm({
    initialValues: {
      name: type?.name ?? "",
      key: "",
      maxDays: String(type?.maxDays ?? ""),
      archived: !!type?.archived,
    },
  });
  const { name, key, archived } = form.values;
  const maxDays = form.values.maxDays ? Number(form.values.maxDays) : undefined;
  const suggestedKey = slugOf(name).replaceAll("-", "_").slice(0, 40);
  const save = () =>
    type
      ? mutate(UpdateMutation, { id: type.id, input: { name, maxDays, archived } })
      : mutate(CreateMutation, { input: { name, maxDays, key: key || suggestedKey } });
  return (
    <FormDialog
      title={type ? "Edit leave type" : "Add leave type"}
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput
        label="Most days in one request"
        type="number"
        required={!!type}
        placeholder="The usual limit"
        {...form.getInputProps("maxDays")}
      />
      {type ? (
        <Checkbox
          label="Archived"
          description="It takes no new requests. Those that it has are kept."
          {...form.getInputProps("archived", { type: "checkbox" })}
        />
      ) : (
        <TextInput
          label="Key"
          description="For imports and the API. It never changes."
          placeholder={suggestedKey}
          {...form.getInputProps("key")}
        />
      )}
    </FormDialog>
  );
}
