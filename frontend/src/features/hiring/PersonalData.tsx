import { Text } from "@mantine/core";
import { IconEraser } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Panel } from "@/components/Panel";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { ErasableFields, EraseDialog } from "./EraseDialog";

export const PersonalDataFields = graphql(
  "fragment PersonalDataFields on Candidate { ...ErasableFields consentedAt erasedAt canErase }",
  [ErasableFields],
);

export function PersonalData({ candidate }: { candidate: ResultOf<typeof PersonalDataFields> }) {
  const { consentedAt, canErase } = candidate;
  if (!consentedAt && !canErase) return null;
  const erase = (
    <DialogButton label="Erase…" size="xs" variant="default">
      {(close) => <EraseDialog candidate={candidate} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Personal data" action={canErase && erase} padded>
      <Text size="sm" c="dimmed">
        {consentedAt && `They gave their consent on the careers page on ${formatInstant(consentedAt)}. `}
        {canErase && "Erase them when they ask for it, or when you no longer need their details."}
      </Text>
    </Panel>
  );
}

export function Erased({ at }: { at: string }) {
  return (
    <Panel>
      <EmptyState
        icon={IconEraser}
        title="This person was erased"
        hint={`Their details, résumé and notes were removed on ${formatInstant(at)}. The application stays, without a name, so that reports still add up.`}
      />
    </Panel>
  );
}
