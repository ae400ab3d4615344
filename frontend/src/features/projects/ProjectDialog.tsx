import { Checkbox, SimpleGrid, TextInput } from "@mantine/core";
import type { ResultOf } from "gql.tada";
import { CustomInputs } from "@/components/CustomInputs";
import { FormDialog } from "@/components/Dialog";
import { EmployeePicker } from "@/components/pickers";
import { graphql } from "@/lib/graphql";
import { AccessFields } from "@/lib/record";
import { mutate } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCustomFields } from "@/lib/viewer";

export const ProjectFields = graphql(
  `
    fragment ProjectFields on Project {
      id
      name
      active
      billable
      budgetHours
      approvedHours
      pendingHours
      utilizationPercent
      customFields
      lead { id fullName }
      access { ...AccessFields }
    }
  `,
  [AccessFields],
);

export type Project = ResultOf<typeof ProjectFields>;

const CreateMutation = graphql(`
  mutation CreateProject($input: ProjectInput!) { createProject(input: $input) { id } }
`);

const UpdateMutation = graphql(`
  mutation UpdateProject($id: ID!, $input: ProjectChanges!) { updateProject(id: $id, input: $input) { id } }
`);

export function ProjectDialog({ project, onClose }: { project?: Project; onClose: () => void }) {
  const { form, input, changes, customInputs } = useRecordForm(
    {
      name: project?.name ?? "",
      leadId: project?.lead?.id ?? null,
      budgetHours: project?.budgetHours ?? "",
      active: project?.active ?? true,
      billable: project?.billable ?? false,
    },
    project?.access,
    { fields: useCustomFields("Project"), values: project?.customFields },
  );
  const save = () =>
    project
      ? mutate(UpdateMutation, { id: project.id, input: changes() })
      : mutate(CreateMutation, { input: { ...changes(), name: form.values.name } });
  return (
    <FormDialog
      title={project ? "Edit project" : "Add project"}
      form={form}
      submitLabel={project ? "Save" : "Add project"}
      done={project ? "Saved." : "Project added."}
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput label="Name" required data-autofocus {...input("name")} />
      <SimpleGrid cols={2} spacing="sm">
        <EmployeePicker label="Lead" {...input("leadId")} />
        <TextInput label="Budget in hours" type="number" step="any" {...input("budgetHours")} />
      </SimpleGrid>
      <CustomInputs inputs={customInputs} />
      <Checkbox label="Active" description="Time on it can be submitted." {...input("active", "checkbox")} />
      <Checkbox label="Billable" {...input("billable", "checkbox")} />
    </FormDialog>
  );
}
