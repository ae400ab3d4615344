import { Stack } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { Loaded } from "@/components/Loaded";
import { Needs, NoAccess } from "@/components/Needs";
import { Notice } from "@/components/Notice";
import { Page } from "@/components/Page";
import { WhyButton } from "@/components/Why";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";
import { Enforcement } from "./Enforcement";
import { GeneralSettings } from "./GeneralSettings";
import { Modules } from "./Modules";
import { SettingsFields } from "./settings";
import { TimeLock } from "./TimeLock";

const SettingsQuery = graphql(
  `
    query Settings($id: ID!) {
      viewer { organization { id name settings { ...SettingsFields } } }
      explain(recordId: $id, action: "update") { allowed }
    }
  `,
  [SettingsFields],
);

export function SettingsPage() {
  return (
    <Page title="Settings" description="They hold for everyone in the organization.">
      <Needs read="Organization">
        <Settings />
      </Needs>
    </Page>
  );
}

function Settings() {
  const { id } = useViewer().organization;
  return (
    <Loaded load={useLoad(SettingsQuery, { id })}>
      {({
        viewer: {
          organization: { name, settings },
        },
        explain: { allowed },
      }) =>
        settings ? (
          <Stack maw={680}>
            {!allowed && (
              <Notice
                color="slate"
                icon={IconLock}
                action={<WhyButton size="xs" recordId={id} action="update" label="Change settings" />}
              >
                You can read these settings, but not change them.
              </Notice>
            )}
            <GeneralSettings name={name} settings={settings} editable={allowed} />
            <Modules modules={settings.modules} editable={allowed} />
            {!settings.modules.some(({ name, enabled }) => name === "time" && !enabled) && (
              <TimeLock through={settings.timeLockedThrough} editable={allowed} />
            )}
            <Enforcement enforced={settings.enforceTransitionPolicies} editable={allowed} />
          </Stack>
        ) : (
          <NoAccess />
        )
      }
    </Loaded>
  );
}
