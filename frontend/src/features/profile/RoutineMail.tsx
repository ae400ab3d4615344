import { Switch, Text } from "@mantine/core";
import { useState } from "react";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";

const RoutineMailQuery = graphql("query RoutineMail { routineMail mailConfigured }");
const SetMutation = graphql("mutation SetRoutineMail($enabled: Boolean!) { setRoutineMail(enabled: $enabled) }");

export function RoutineMail() {
  const [wanted, setWanted] = useState<boolean>();

  async function set(enabled: boolean) {
    setWanted(enabled);
    await report(mutate(SetMutation, { enabled }), `Routine mail is ${enabled ? "on" : "off"}.`);
    setWanted(undefined);
  }

  return (
    <Panel title="Mail" padded>
      <Loaded load={useLoad(RoutineMailQuery, {})}>
        {({ routineMail, mailConfigured }) => (
          <>
            <Switch
              label="Mail me about approvals and decisions"
              description="Invitations and password resets do not depend on this."
              checked={wanted ?? routineMail}
              onChange={({ target }) => set(target.checked)}
            />
            {!mailConfigured && (
              <Text size="sm" c="dimmed" mt="sm">
                No mail server is set, so nothing is mailed for now.
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}
