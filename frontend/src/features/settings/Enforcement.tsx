import { Stack, Switch, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useState } from "react";
import { FormDialog } from "@/components/Dialog";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { UpdateMutation } from "./settings";

const set = (enforceTransitionPolicies: boolean) => mutate(UpdateMutation, { input: { enforceTransitionPolicies } });

const consequence =
  "Anyone who can see a record can approve, reject, hire or otherwise move it, whatever the grid says.";

export function Enforcement({ enforced, editable }: { enforced: boolean; editable: boolean }) {
  const [asking, setAsking] = useState(false);
  return (
    <Panel title="Enforcement" padded>
      <Stack gap="sm">
        <Switch
          label="The grid decides who may approve, reject and hire"
          description="Keep this on, unless everyone who can see a record is trusted to decide on it."
          checked={enforced}
          disabled={!editable}
          onChange={() => (enforced ? setAsking(true) : report(set(true), "Enforcement is on."))}
        />
        {!enforced && (
          <Notice color="red" icon={IconAlertTriangle} title="Enforcement is off">
            {consequence}
          </Notice>
        )}
      </Stack>
      {asking && (
        <FormDialog
          title="Switch enforcement off?"
          submitLabel="Switch off"
          danger
          onSubmit={() => set(false)}
          onClose={() => setAsking(false)}
        >
          <Notice color="red" icon={IconAlertTriangle}>
            {consequence}
          </Notice>
          <Text>Who sees which records and fields stays as it is, and still nobody can approve their own.</Text>
        </FormDialog>
      )}
    </Panel>
  );
}
