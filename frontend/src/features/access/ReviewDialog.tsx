import { ActionIcon } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import type { AccessObject } from "@/lib/accessObjects";
import { capitalize, formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { describeSetting } from "./appearance";
import { titleOf } from "./grid";
import { Mark } from "./Mark";
import { Preview, PreviewFields } from "./Preview";
import { isNarrowed } from "./setting";
import { inputOf, SetMutation } from "./useCellChanges";
import type { Staged } from "./useStagedChanges";

export const PreviewQuery = graphql(
  "query PreviewCells($changes: [PolicyInput!]!) { previewPolicies(changes: $changes) { ...PreviewFields } }",
  [PreviewFields],
);

type Props = { staged: Staged; objects: AccessObject[]; onSaved: () => void; onClose: () => void };

export function ReviewDialog({ staged, objects, onSaved, onClose }: Props) {
  const changes = staged.changes.map(inputOf);
  const counted = formatCount(changes.length, "change");
  const load = useLoad(PreviewQuery, { changes });

  async function save() {
    const outcome = await mutate(SetMutation, { changes });
    if (outcome.data) onSaved();
    return outcome;
  }

  return (
    <FormDialog
      title="Before you save"
      wide
      submitLabel={`Save ${counted}`}
      done={`Saved ${counted}.`}
      onSubmit={save}
      onClose={onClose}
    >
      <Panel>
        <Rows>
          {staged.changes.map((change) => (
            <Row
              key={titleOf(change)}
              leading={<Mark effect={change.after?.effect} narrowed={isNarrowed(change.after)} />}
              title={titleOf(change)}
              detail={capitalize(`${describeSetting(change.before)} → ${describeSetting(change.after)}`)}
            >
              {changes.length > 1 && (
                <ActionIcon aria-label={`Leave out ${titleOf(change)}`} onClick={() => staged.remove(change)}>
                  <IconX size={15} aria-hidden />
                </ActionIcon>
              )}
            </Row>
          ))}
        </Rows>
      </Panel>
      <Loaded load={load}>{({ previewPolicies }) => <Preview preview={previewPolicies} objects={objects} />}</Loaded>
    </FormDialog>
  );
}
