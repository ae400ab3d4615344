import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { optional } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { PostingPicker } from "./PostingPicker";

const CreateMutation = graphql(`
  mutation CreateCandidate($input: CandidateInput!) { createCandidate(input: $input) { id } }
`);

export function AddCandidateDialog({ postingId = "", onClose }: { postingId?: string; onClose: () => void }) {
  const form = useForm({
    initialValues: { fullName: "", email: "", phone: "", jobPostingId: postingId, resumeText: "" },
  });
  const { phone, resumeText } = form.values;
  const input = { ...form.values, phone: optional(phone), resumeText: optional(resumeText) };
  return (
    <FormDialog
      title="Add candidate"
      wide
      form={form}
      submitLabel="Add candidate"
      done={`${input.fullName} is in the pipeline.`}
      onSubmit={() => mutate(CreateMutation, { input })}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="Name" required data-autofocus {...form.getInputProps("fullName")} />
        <PostingPicker
          label="Posting"
          openOnly
          required
          nothingFoundMessage="No open posting found. Add one under Postings."
          {...form.getInputProps("jobPostingId")}
        />
        <TextInput label="E-mail" type="email" required {...form.getInputProps("email")} />
        <TextInput label="Phone" type="tel" {...form.getInputProps("phone")} />
      </SimpleGrid>
      <Textarea label="Résumé" placeholder="Paste it as text" rows={5} {...form.getInputProps("resumeText")} />
    </FormDialog>
  );
}
