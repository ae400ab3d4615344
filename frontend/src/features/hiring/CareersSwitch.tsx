import { Anchor, Button, Group, Switch } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import { useState } from "react";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useViewer } from "@/lib/viewer";
import { type SettingsProps, UpdateHiringSettings } from "./hiringSettings";

export function CareersSwitch({ settings, editable }: SettingsProps) {
  const link = `${location.origin}/careers/${useViewer().organization.slug}`;
  const clipboard = useClipboard();
  const [wanted, setWanted] = useState<boolean>();

  async function turn(careersEnabled: boolean) {
    setWanted(careersEnabled);
    const done = careersEnabled ? "The careers page is public." : "The careers page is off.";
    await report(mutate(UpdateHiringSettings, { input: { careersEnabled } }), done);
    setWanted(undefined);
  }

  return (
    <>
      <Switch
        label="Publish the careers page"
        description="Anyone with the link can read your open postings and apply, without signing in."
        checked={wanted ?? settings.careersEnabled}
        disabled={!editable}
        onChange={({ currentTarget }) => turn(currentTarget.checked)}
      />
      {settings.careersEnabled && (
        <Group gap="xs" justify="space-between" bg="var(--sunken)" bdrs="md" py={8} pl="sm" pr={8}>
          <Anchor href={link} target="_blank" size="sm">
            {link}
          </Anchor>
          <Button size="xs" variant="default" onClick={() => clipboard.copy(link)}>
            {clipboard.copied ? "Copied" : clipboard.error ? "Copy it by hand" : "Copy link"}
          </Button>
        </Group>
      )}
    </>
  );
}
