import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { CustomInputs } from "@/components/CustomInputs";
import { FormDialog } from "@/components/Dialog";
import { PostingPicker } from "@/components/pickers";
import { ResumeInput } from "@/components/ResumeInput";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCustomFields } from "@/lib/viewer";

const CreateMutation = graphql(`
  mutation CreateCandidate($input: CandidateInput!) { createCandidate(input: $input) { id } }
`);

export function AddCandidateDialog({ postingId = "", onClose }: { postingId?: string; onClose: () => void }) {
  const { form, input, changes, customInputs } = useRecordForm(
    { fullName: "", email: "", phone: "", jobPostingId: postingId, resumeText: "" },
    undefined,
    { fields: useCustomFields("Candidate") },
  );
  const [resume, setResume] = useState<File>();
  const { fullName, email, jobPostingId } = form.values;
  return (
    <FormDialog
      title="Add candidate"
      wide
      form={form}
      submitLabel="Add candidate"
      done={`${fullName} is in the pipeline.`}
      onSubmit={() => mutate(CreateMutation, { input: { ...changes(), fullName, email, jobPostingId, resume } })}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="Name" required data-autofocus {...input("fullName")} />
        <PostingPicker
          label="Posting"
          openOnly
          required
          nothingFoundMessage="No open posting found. Add one under Postings."
          {...input("jobPostingId")}
        />
        <TextInput label="E-mail" type="email" required {...input("email")} />
        <TextInput label="Phone" type="tel" {...input("phone")} />
      </SimpleGrid>
      <CustomInputs inputs={customInputs} />
      <ResumeInput value={resume} onChange={(file) => setResume(file ?? undefined)} error={form.errors.resume} />
      <Textarea label="Résumé as text" placeholder="Or paste it here" rows={4} {...input("resumeText")} />
    </FormDialog>
  );
}
