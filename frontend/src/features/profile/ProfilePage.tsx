import { Button, Group, SegmentedControl, Text, useMantineColorScheme } from "@mantine/core";
import { IconInfoCircle, IconLogout } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Notice } from "@/components/Notice";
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

function OnlyAccount({ atClock }: { atClock: boolean }) {
  return atClock ? (
    <Notice color="blue" icon={IconInfoCircle} title="A time clock runs as a device, not under a sign-in">
      An administrator makes one under “Keys and devices”, with the role Kiosk, and opens its link on the tablet.
    </Notice>
  ) : (
    <Notice color="blue" icon={IconInfoCircle} title="Your roles open little more than your own account">
      If you are missing a page, ask an administrator for the role that has it.
    </Notice>
  );
}

export function ProfilePage({ children }: { children?: ReactNode }) {
  const { name, email, roles, views, visiting } = useViewer();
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
        {!views.includes("home") && <OnlyAccount atClock={views.includes("kiosk")} />}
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
