import { Alert, Anchor, Button, FileButton, Group, Stack, Text } from "@mantine/core";
import { IconFileText, IconTrash } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { useRef, useState } from "react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { Panel } from "@/components/Panel";
import { resumeKinds } from "@/components/ResumeInput";
import { Value } from "@/components/Value";
import { formatSize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { notifyDone } from "@/lib/notify";
import { AccessFields, isHidden, isWritable } from "@/lib/record";
import { mutate } from "@/lib/request";
import { UpdateCandidateMutation } from "./candidate";

export const ResumeFields = graphql(
  "fragment ResumeFields on Candidate { id version resumeText resume { name size url } access { ...AccessFields } }",
  [AccessFields],
);

export function Resume({ candidate }: { candidate: ResultOf<typeof ResumeFields> }) {
  const { id, version, access, resume, resumeText } = candidate;
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();
  const resetChooser = useRef<() => void>(null);
  const writable = isWritable(access, "resume");
  const save = (file: File | null) =>
    mutate(UpdateCandidateMutation, { id, input: { resume: file }, expectedVersion: version });

  async function upload(file: File | null) {
    if (!file) return;
    setBusy(true);
    setProblem(undefined);
    const { refusal } = await save(file);
    setBusy(false);
    resetChooser.current?.();
    if (refusal) setProblem(`“${file.name}” was not saved. ${refusal.message}`);
    else notifyDone("The résumé is saved.");
  }

  const chooser = (
    <FileButton accept={resumeKinds} resetRef={resetChooser} onChange={upload}>
      {(props) => (
        <Button size="xs" variant="default" loading={busy} {...props}>
          {resume ? "Replace file" : "Upload a file"}
        </Button>
      )}
    </FileButton>
  );
  return (
    <Panel title="Résumé" action={writable && chooser} padded>
      <Stack gap="sm">
        {problem && <Alert color="red">{problem}</Alert>}
        {resume && (
          <Group gap="xs" wrap="nowrap">
            <IconFileText
              size={18}
              stroke={1.6}
              color="var(--mantine-color-dimmed)"
              style={{ flex: "none" }}
              aria-hidden
            />
            <Anchor href={resume.url} download={resume.name} fw={500}>
              {resume.name}
            </Anchor>
            <Text size="sm" c="dimmed" flex="1 0 auto">
              {formatSize(resume.size)}
            </Text>
            {writable && (
              <DialogButton label="Remove the file" icon={IconTrash} iconOnly>
                {(close) => (
                  <FormDialog
                    title="Remove the résumé file?"
                    submitLabel="Remove"
                    danger
                    done="The file is removed."
                    onSubmit={() => save(null)}
                    onClose={close}
                  >
                    <Text>“{resume.name}” is deleted for good.</Text>
                  </FormDialog>
                )}
              </DialogButton>
            )}
          </Group>
        )}
        {(resumeText || !resume) && (
          <Text style={{ whiteSpace: "pre-wrap" }}>
            <Value
              access={access}
              field={!resumeText && isHidden(access, "resume") ? "resume" : "resumeText"}
              empty="No résumé yet."
            >
              {resumeText}
            </Value>
          </Text>
        )}
      </Stack>
    </Panel>
  );
}
