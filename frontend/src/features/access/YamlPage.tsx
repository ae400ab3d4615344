import { Alert, Button, FileButton, Group } from "@mantine/core";
import { IconDownload, IconUpload } from "@tabler/icons-react";
import { useRef, useState } from "react";
import { Loaded } from "@/components/Loaded";
import type { AccessObject } from "@/lib/accessObjects";
import { graphql } from "@/lib/graphql";
import type { Refusal } from "@/lib/refusal";
import { send } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useCan, useViewer } from "@/lib/viewer";
import { AccessFrame } from "./AccessFrame";
import type { PolicyPreview } from "./Preview";
import { YamlEditor } from "./YamlEditor";
import { ApplyMutation, YamlReview } from "./YamlReview";

const YamlQuery = graphql("query AccessYaml { accessYaml }");

export function YamlPage() {
  return (
    <AccessFrame
      path="/access/yaml"
      title="Access as YAML"
      description="Roles, cells, overrides and rules in one document, to keep in Git or take to another organization."
      fill
    >
      {({ objects }) => <LoadedDocument objects={objects} />}
    </AccessFrame>
  );
}

function LoadedDocument({ objects }: { objects: AccessObject[] }) {
  return (
    <Loaded load={useLoad(YamlQuery, {})}>
      {({ accessYaml }) => <Document saved={accessYaml} objects={objects} />}
    </Loaded>
  );
}

function Document({ saved, objects }: { saved: string; objects: AccessObject[] }) {
  const editable = useCan()("Policy", "update");
  const { slug } = useViewer().organization;
  const [draft, setDraft] = useState<string>();
  const [mistake, setMistake] = useState<Refusal>();
  const [checked, setChecked] = useState<{ yaml: string; preview: PolicyPreview }>();
  const [busy, setBusy] = useState(false);
  const resetFile = useRef<() => void>(null);

  function edit(text: string | undefined) {
    setDraft(text);
    setMistake(undefined);
  }

  async function check(yaml: string) {
    setBusy(true);
    const { data, refusal } = await send(ApplyMutation, { yaml, dryRun: true });
    setBusy(false);
    setMistake(refusal);
    if (data?.applyAccessYaml) setChecked({ yaml, preview: data.applyAccessYaml });
  }

  async function upload(file: File | null) {
    if (!file) return;
    const text = await file.text();
    resetFile.current?.();
    edit(text);
    await check(text);
  }

  return (
    <>
      <Group gap="xs">
        <Button
          component="a"
          href={`data:application/yaml;charset=utf-8,${encodeURIComponent(saved)}`}
          download={`${slug}-access.yaml`}
          variant="default"
          leftSection={<IconDownload size={16} aria-hidden />}
        >
          Download
        </Button>
        {editable && (
          <>
            <FileButton accept=".yaml,.yml" resetRef={resetFile} onChange={upload}>
              {(props) => (
                <Button {...props} variant="default" leftSection={<IconUpload size={16} aria-hidden />}>
                  Upload
                </Button>
              )}
            </FileButton>
            <Group gap="xs" ml="auto">
              {draft !== undefined && (
                <Button variant="subtle" onClick={() => edit(undefined)}>
                  Discard edits
                </Button>
              )}
              <Button loading={busy} onClick={() => check(draft ?? saved)}>
                Preview changes
              </Button>
            </Group>
          </>
        )}
      </Group>
      {mistake && (
        <Alert color="red" flex="none">
          {mistake.line && !/\bline \d/i.test(mistake.message) && `Line ${mistake.line}: `}
          {mistake.message}
        </Alert>
      )}
      <YamlEditor text={draft ?? saved} faultyLine={mistake?.line} onChange={editable ? edit : undefined} />
      {checked && (
        <YamlReview
          {...checked}
          objects={objects}
          onApplied={() => edit(undefined)}
          onClose={() => setChecked(undefined)}
        />
      )}
    </>
  );
}
