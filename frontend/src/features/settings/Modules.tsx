import { SimpleGrid, Switch, Text } from "@mantine/core";
import { useState } from "react";
import { Panel } from "@/components/Panel";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { type Settings, UpdateMutation } from "./settings";

export function Modules({ modules, editable }: { modules: Settings["modules"]; editable: boolean }) {
  // What was last asked for stands in until the server answers, so that a second switch builds on the first.
  const [asked, setAsked] = useState<string[]>();
  const off = asked ?? modules.filter(({ enabled }) => !enabled).map(({ name }) => name);

  async function set(name: string, label: string, enabled: boolean) {
    const disabledModules = enabled ? off.filter((each) => each !== name) : [...off, name];
    setAsked(disabledModules);
    await report(
      mutate(UpdateMutation, { input: { disabledModules } }),
      `Switched ${enabled ? "on" : "off"}: ${label}.`,
    );
    setAsked((latest) => (latest === disabledModules ? undefined : latest));
  }

  return (
    <Panel title="Modules" padded>
      <Text c="dimmed" mb="md">
        A module that is off leaves the menu and the home page for everyone. Its data is kept.
      </Text>
      <SimpleGrid cols={2} spacing="sm">
        {modules.map(({ name, label }) => (
          <Switch
            key={name}
            label={label}
            checked={!off.includes(name)}
            disabled={!editable}
            onChange={({ currentTarget }) => set(name, label, currentTarget.checked)}
          />
        ))}
      </SimpleGrid>
    </Panel>
  );
}
