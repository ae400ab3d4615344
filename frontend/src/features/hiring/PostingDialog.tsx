import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import type { ResultOf } from "gql.tada";
import { FormDialog } from "@/components/Dialog";
import { DepartmentPicker, EmployeePicker } from "@/components/pickers";
import { graphql } from "@/lib/graphql";
import { AccessFields, EventFields, useExpectedVersion } from "@/lib/record";
import { mutate } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";

export const PostingFields = graphql(
  `
    fragment PostingFields on JobPosting {
      id
      version
      status
      title
      description
      department { id name }
      hiringManager { id fullName }
      access { ...AccessFields }
      availableEvents { ...EventFields }
    }
  `,
  [AccessFields, EventFields],
);

export type Posting = ResultOf<typeof PostingFields>;

const CreateMutation = graphql(`
  mutation CreatePosting($input: JobPostingInput!) { createJobPosting(input: $input) { id } }
`);

const UpdateMutation = graphql(`
  mutation UpdatePosting($id: ID!, $input: JobPostingChanges!, $expectedVersion: Int) {
    updateJobPosting(id: $id, input: $input, expectedVersion: $expectedVersion) { id }
  }
`);

export function PostingDialog({ posting, onClose }: { posting?: Posting; onClose: () => void }) {
  const expectedVersion = useExpectedVersion(posting?.version);
  const { form, input, changes } = useRecordForm(
    {
      title: posting?.title ?? "",
      description: posting?.description ?? "",
      departmentId: posting?.department?.id ?? null,
      hiringManagerId: posting?.hiringManager?.id ?? null,
    },
    posting?.access,
  );
  const save = () =>
    posting
      ? mutate(UpdateMutation, { id: posting.id, input: changes(), expectedVersion: expectedVersion() })
      : mutate(CreateMutation, { input: { ...changes(), title: form.values.title } });
  return (
    <FormDialog
      title={posting ? "Edit posting" : "Add posting"}
      wide
      form={form}
      submitLabel={posting ? "Save" : "Add posting"}
      done={posting ? "Saved." : "The posting is open."}
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput label="Title" required data-autofocus {...input("title")} />
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <DepartmentPicker label="Department" {...input("departmentId")} />
        <EmployeePicker label="Hiring manager" {...input("hiringManagerId")} />
      </SimpleGrid>
      <Textarea label="Description" rows={5} {...input("description")} />
    </FormDialog>
  );
}
