import { PasswordInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Form } from "@/components/Form";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";

const ChangePasswordMutation = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword) { expiresAt }
  }
`);

export function ChangePassword() {
  const form = useForm({ initialValues: { currentPassword: "", newPassword: "" } });
  return (
    <Panel title="Password" padded>
      <Form
        form={form}
        compact
        submitLabel="Change password"
        onSubmit={() => mutate(ChangePasswordMutation, form.values)}
        onDone={() => {
          form.reset();
          notifyDone("Password changed. You are signed out everywhere else.");
        }}
      >
        <PasswordInput
          label="Current password"
          autoComplete="current-password"
          required
          {...form.getInputProps("currentPassword")}
        />
        <PasswordInput
          label="New password"
          description="At least 10 characters."
          autoComplete="new-password"
          required
          {...form.getInputProps("newPassword")}
        />
      </Form>
    </Panel>
  );
}
