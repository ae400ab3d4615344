import { Button, Group, PasswordInput, SegmentedControl, Text, useMantineColorScheme } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconLogout } from "@tabler/icons-react";
import { Form } from "@/components/Form";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { Split } from "@/components/Split";
import { Tag } from "@/components/Tag";
import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { notifyDone, notifyRefused } from "@/lib/notify";
import { mutate, send } from "@/lib/request";
import { useViewer } from "@/lib/viewer";

const LogoutMutation = graphql("mutation Logout { logout }");

const ChangePasswordMutation = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword) { expiresAt }
  }
`);

async function signOut() {
  const { refusal } = await send(LogoutMutation, {});
  if (refusal && refusal.code !== "UNAUTHENTICATED") notifyRefused("You are still signed in", refusal.message);
  else location.assign("/");
}

export function ProfilePage() {
  const { name, email, roles } = useViewer();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <Page
      title={name}
      description={email}
      actions={
        <Button variant="default" leftSection={<IconLogout size={16} aria-hidden />} onClick={signOut}>
          Sign out
        </Button>
      }
    >
      <Split aside={<ChangePassword />}>
        <Panel title="Your roles" padded>
          <Group gap={6}>
            {roles.map((role) => (
              <Tag key={role.id}>{humanize(role.name)}</Tag>
            ))}
            {roles.length === 0 && <Text c="dimmed">You have none yet. An administrator can give you one.</Text>}
          </Group>
        </Panel>
        <Panel title="Appearance" padded>
          <SegmentedControl
            aria-label="Appearance"
            value={colorScheme}
            onChange={setColorScheme}
            data={[
              { value: "auto", label: "Like my device" },
              { value: "light", label: "Light" },
              { value: "dark", label: "Dark" },
            ]}
          />
        </Panel>
      </Split>
    </Page>
  );
}

function ChangePassword() {
  const form = useForm({ initialValues: { currentPassword: "", newPassword: "" } });
  return (
    <Panel title="Password" padded>
      <Form
        form={form}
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
