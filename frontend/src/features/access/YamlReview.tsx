import { List, Text } from "@mantine/core";
import { Dialog, FormDialog } from "@/components/Dialog";
import { Panel } from "@/components/Panel";
import type { AccessObject } from "@/lib/accessObjects";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { type PolicyPreview, Preview, PreviewFields } from "./Preview";

export const ApplyMutation = graphql(
  `
    mutation ApplyAccessYaml($yaml: String!, $dryRun: Boolean!) {
      applyAccessYaml(yaml: $yaml, dryRun: $dryRun) { ...PreviewFields }
    }
  `,
  [PreviewFields],
);

type Props = {
  yaml: string;
  preview: PolicyPreview;
  objects: AccessObject[];
  onApplied: () => void;
  onClose: () => void;
};

export function YamlReview({ yaml, preview, objects, onApplied, onClose }: Props) {
  const { edits, refusal } = preview;

  async function apply() {
    const outcome = await mutate(ApplyMutation, { yaml, dryRun: false });
    if (outcome.data) onApplied();
    return outcome;
  }

  if (edits.length === 0 && !refusal) {
    return (
      <Dialog title="Nothing would change" onClose={onClose}>
        <Text>The document matches your organization’s access as it is now.</Text>
      </Dialog>
    );
  }
  return (
    <FormDialog
      title="Before you apply"
      wide
      submitLabel="Apply"
      done="The document is applied."
      onSubmit={apply}
      onClose={onClose}
    >
      {edits.length > 0 && (
        <Panel title={formatCount(edits.length, "edit")} padded>
          <List size="sm" spacing={4}>
            {edits.map((edit) => (
              <List.Item key={edit}>{edit}</List.Item>
            ))}
          </List>
        </Panel>
      )}
      <Preview preview={preview} objects={objects} />
    </FormDialog>
  );
}
