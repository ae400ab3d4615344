import { Group, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPencil, IconPlus, IconSitemap } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { Row } from "@/components/Row";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";

const DepartmentsQuery = graphql(`
  query Departments($after: String) {
    page: departments(first: 50, after: $after) { nodes { id name } pageInfo { hasNextPage endCursor } }
  }
`);

const CreateMutation = graphql("mutation CreateDepartment($name: String!) { createDepartment(name: $name) { id } }");

const RenameMutation = graphql(`
  mutation RenameDepartment($id: ID!, $name: String!) { updateDepartment(id: $id, name: $name) { id } }
`);

export function Departments() {
  const can = useCan();
  return (
    <Panel
      title="Departments"
      action={
        <Group gap="xs">
          <ExportMenu small of={[{ name: "departments", label: "Departments" }]} />
          {can("Department", "create") && (
            <DialogButton label="Add department" icon={IconPlus} size="xs" variant="default">
              {(close) => <DepartmentDialog onClose={close} />}
            </DialogButton>
          )}
        </Group>
      }
    >
      <Paged
        query={DepartmentsQuery}
        variables={{}}
        empty={<EmptyState icon={IconSitemap} title="No departments yet" />}
      >
        {(department) => (
          <Row
            key={department.id}
            title={
              <Link to="/employees" search={{ department: department.id }} className="plain-link">
                {department.name ?? "Hidden name"}
              </Link>
            }
          >
            {can("Department", "update") && (
              <DialogButton label={`Rename ${department.name}`} icon={IconPencil} iconOnly>
                {(close) => <DepartmentDialog department={department} onClose={close} />}
              </DialogButton>
            )}
          </Row>
        )}
      </Paged>
    </Panel>
  );
}

type DialogProps = { department?: { id: string; name: string | null }; onClose: () => void };

function DepartmentDialog({ department, onClose }: DialogProps) {
  const form = useForm({ initialValues: { name: department?.name ?? "" } });
  const save = () =>
    department ? mutate(RenameMutation, { id: department.id, ...form.values }) : mutate(CreateMutation, form.values);
  return (
    <FormDialog
      title={department ? "Rename department" : "Add department"}
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
    </FormDialog>
  );
}
