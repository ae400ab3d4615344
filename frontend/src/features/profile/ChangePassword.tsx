import { Anchor, PasswordInput, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Link } from "@tanstack/react-router";
import { Form } from "@/components/Form";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";

const HasPasswordQuery = graphql("query HasPassword { viewer { hasPassword } }");

const ChangePasswordMutation = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword) { expiresAt }
  }
`);

export function ChangePassword() {
  const form = useForm({ initialValues: { currentPassword: "", newPassword: "" } });
  if (useLoad(HasPasswordQuery, {}).data?.viewer.hasPassword === false) {
    return (
      <Panel title="Password" padded>
        <Text c="dimmed" mb="xs">
          You use single sign-on, and have no password here. You need one only to change your e-mail, or to sign in
          without the provider.
        </Text>
        <Anchor component={Link} to="/forgot">
          Set a password
        </Anchor>
      </Panel>
    );
  }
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
