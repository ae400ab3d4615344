import { Radio, Stack, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useNavigate } from "@tanstack/react-router";
import { FormDialog } from "@/components/Dialog";
import { labelRole } from "@/lib/format";
import { optional } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { mutate, send } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";

const CreateMutation = graphql("mutation CreateRole($input: RoleInput!) { createRole(input: $input) { id } }");
const DeleteMutation = graphql("mutation DeleteRole($id: ID!) { deleteRole(id: $id) }");
const UpdateMutation = graphql(`
  mutation UpdateRole($id: ID!, $input: RoleChanges!) { updateRole(id: $id, input: $input) { id } }
`);

type PermissionSet = ReturnType<typeof graphql.scalar<"PermissionSet">>;

const permissionSets: { value: PermissionSet | ""; label: string; description: string }[] = [
  { value: "", label: "Nothing", description: "Permit what it needs in the grid afterwards." },
  { value: "OWN_DATA", label: "Own data", description: "Their own account and records." },
  { value: "READ_ONLY", label: "Read only", description: "Reads all HR records, without pay." },
  { value: "NORMAL_USER", label: "Normal user", description: "Reads, adds and edits HR records. Deletes none." },
  { value: "ADMIN", label: "Administrator", description: "Everything." },
];

export function CreateRoleDialog({ onClose }: { onClose: () => void }) {
  const navigate = useNavigate();
  const form = useForm({ initialValues: { name: "", description: "", startFrom: "" as PermissionSet | "" } });

  async function create() {
    const { name, description, startFrom } = form.values;
    const input = { name, description: optional(description), startFrom: startFrom || null };
    const outcome = await send(CreateMutation, { input });
    const id = outcome.data?.createRole?.id;
    if (id) await navigate({ to: "/roles/$id", params: { id } });
    return outcome;
  }

  return (
    <FormDialog title="New role" form={form} submitLabel="Create role" onSubmit={create} onClose={onClose}>
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <Textarea label="What it is for" rows={2} {...form.getInputProps("description")} />
      <Radio.Group label="Start with" {...form.getInputProps("startFrom")}>
        <Stack gap="xs" mt={6}>
          {permissionSets.map((set) => (
            <Radio key={set.value} {...set} />
          ))}
        </Stack>
      </Radio.Group>
    </FormDialog>
  );
}

type Props = { role: { id: string; name: string; description: string | null; system: boolean }; onClose: () => void };

export function EditRoleDialog({ role, onClose }: Props) {
  const { form, input, changes } = useRecordForm({ name: role.name, description: role.description ?? "" });
  return (
    <FormDialog
      title="Edit role"
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={() => mutate(UpdateMutation, { id: role.id, input: changes() })}
      onClose={onClose}
    >
      {!role.system && <TextInput label="Name" required data-autofocus {...input("name")} />}
      <Textarea label="What it is for" rows={3} data-autofocus {...input("description")} />
    </FormDialog>
  );
}

export function DeleteRoleDialog({ role, onClose }: Props) {
  const navigate = useNavigate();

  async function remove() {
    const outcome = await send(DeleteMutation, { id: role.id });
    if (outcome.data) await navigate({ to: "/roles" });
    return outcome;
  }

  return (
    <FormDialog
      title={`Delete ${labelRole(role.name)}?`}
      submitLabel="Delete"
      danger
      done="Role deleted."
      onSubmit={remove}
      onClose={onClose}
    >
      Its cells go with it. Its history stays in the log.
    </FormDialog>
  );
}
