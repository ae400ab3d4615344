import { Button, Group, SegmentedControl, Text, useMantineColorScheme } from "@mantine/core";
import { IconLogout } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { Split } from "@/components/Split";
import { Tag } from "@/components/Tag";
import { labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { send } from "@/lib/request";
import { useViewer } from "@/lib/viewer";
import { Account } from "./Account";
import { ChangePassword } from "./ChangePassword";
import { PersonalTokens } from "./PersonalTokens";
import { RoutineMail } from "./RoutineMail";

const LogoutMutation = graphql("mutation Logout { logout }");

async function signOut() {
  const { refusal } = await send(LogoutMutation, {});
  if (refusal && refusal.code !== "UNAUTHENTICATED") notifyRefused("You are still signed in", refusal.message);
  else location.assign("/");
}

export function ProfilePage({ children }: { children?: ReactNode }) {
  const { name, email, roles, visiting } = useViewer();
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
      <Split
        aside={
          <>
            {!visiting && <ChangePassword />}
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
          </>
        }
      >
        {!visiting && <Account />}
        {!visiting && <RoutineMail />}
        <Panel title="Your roles" padded>
          <Group gap={6}>
            {roles.map((role) => (
              <Tag key={role.id}>{labelRole(role.name)}</Tag>
            ))}
            {roles.length === 0 && <Text c="dimmed">You have none yet. An administrator can give you one.</Text>}
          </Group>
        </Panel>
        {children}
        {!visiting && <PersonalTokens />}
      </Split>
    </Page>
  );
}
