import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useEffect } from "react";
import { FormDialog } from "@/components/Dialog";
import { EmployeePicker } from "@/components/pickers";
import { RolesPicker, useRoleId } from "@/components/RolePickers";
import { optional } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useMailConfigured } from "@/lib/useMailConfigured";
import { useCan } from "@/lib/viewer";
import { type Invitation, InvitationFields } from "./InvitationLink";

const InviteMutation = graphql(
  "mutation InviteUser($input: InviteUserInput!) { inviteUser(input: $input) { ...InvitationFields } }",
  [InvitationFields],
);

export type Invitee = { name: string; email: string; employeeId: string };

type Props = { invitee?: Invitee; onInvited: (invitation: Invitation | null) => void; onClose: () => void };

export function InviteDialog({ invitee, onInvited, onClose }: Props) {
  const form = useForm({ initialValues: { name: "", email: "", roleIds: [] as string[], employeeId: "", ...invitee } });
  const mails = useMailConfigured();
  const member = useRoleId("member");
  const isStaff = !!form.values.employeeId;
  const { setFieldValue } = form;
  useEffect(() => {
    if (isStaff && member) setFieldValue("roleIds", (chosen) => [...new Set([member, ...chosen])]);
  }, [isStaff, member, setFieldValue]);

  async function invite() {
    const input = { ...form.values, employeeId: optional(form.values.employeeId) };
    const outcome = await mutate(InviteMutation, { input });
    if (outcome.data) onInvited(outcome.data.inviteUser);
    return outcome;
  }

  return (
    <FormDialog title="Invite someone" form={form} submitLabel="Create invitation" onSubmit={invite} onClose={onClose}>
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput
        label="E-mail"
        description={mails ? "The invitation is mailed there." : "You will get a link to pass on."}
        type="email"
        required
        {...form.getInputProps("email")}
      />
      <RolesPicker
        label="Roles"
        description="Staff need Member beside any other role. With none chosen, they get Member alone."
        {...form.getInputProps("roleIds")}
      />
      {useCan()("Employee", "link") && (
        <EmployeePicker
          label="Employee record"
          description="Link one, so that they can ask for leave and log time."
          {...form.getInputProps("employeeId")}
        />
      )}
    </FormDialog>
  );
}
