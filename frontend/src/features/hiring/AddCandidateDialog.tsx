import { Button, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { IconBriefcase } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { useState } from "react";
import { CustomInputs } from "@/components/CustomInputs";
import { Dialog, FormDialog } from "@/components/Dialog";
import { EmptyState } from "@/components/EmptyState";
import { PostingPicker } from "@/components/pickers";
import { ResumeInput } from "@/components/ResumeInput";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCan, useCustomFields } from "@/lib/viewer";

const CreateMutation = graphql(`
  mutation CreateCandidate($input: CandidateInput!) { createCandidate(input: $input) { id } }
`);

const OpenPostingsQuery = graphql(
  "query OpenPostingCount { jobPostings(filter: { status: OPEN }, first: 1) { totalCount } }",
);

export function AddCandidateDialog({ postingId = "", onClose }: { postingId?: string; onClose: () => void }) {
  const { form, input, changes, customInputs } = useRecordForm(
    { fullName: "", email: "", phone: "", jobPostingId: postingId, resumeText: "" },
    undefined,
    { fields: useCustomFields("Candidate") },
  );
  const [resume, setResume] = useState<File>();
  const { fullName, email, jobPostingId } = form.values;
  const can = useCan();
  const postings = useLoad(OpenPostingsQuery, {}, { pause: !can("JobPosting", "read") }).data?.jobPostings;
  if (postings?.totalCount === 0) return <NoPosting canAdd={can("JobPosting", "create")} onClose={onClose} />;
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

function NoPosting({ canAdd, onClose }: { canAdd: boolean; onClose: () => void }) {
  return (
    <Dialog title="Add candidate" onClose={onClose}>
      <EmptyState
        icon={IconBriefcase}
        title={canAdd ? "Add a posting first" : "A posting is needed first"}
        hint={`Every candidate applies to an open posting, and there is none${canAdd ? "." : " that you can see. Ask whoever runs hiring."}`}
      >
        {canAdd && (
          <Button component={Link} to="/pipeline/postings">
            Go to postings
          </Button>
        )}
      </EmptyState>
    </Dialog>
  );
}
