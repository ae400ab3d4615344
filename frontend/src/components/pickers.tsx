import { Select } from "@mantine/core";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { type PickerProps, RecordPicker } from "./RecordPicker";

const EmployeeChoices = graphql(`
  query EmployeeChoices($search: String) {
    page: employees(filter: { search: $search }, first: 20) { nodes { id label: fullName } }
  }
`);

export function EmployeePicker(props: PickerProps) {
  return <RecordPicker object="Employee" query={EmployeeChoices} {...props} />;
}

const UserChoices = graphql(`
  query UserChoices($search: String) {
    page: users(filter: { search: $search, active: true }, first: 20) { nodes { id label: name } }
  }
`);

export function UserPicker(props: PickerProps) {
  return <RecordPicker object="User" query={UserChoices} {...props} />;
}

const DepartmentChoices = graphql(`
  query DepartmentChoices {
    departments(first: 500) { nodes { id name } }
  }
`);

/** Departments are few, so they come in one list. */
export function DepartmentPicker({ value, ...select }: PickerProps) {
  const readable = useCan()("Department", "read");
  const departments = useLoad(DepartmentChoices, {}, { pause: !readable }).data?.departments.nodes ?? [];
  return (
    <Select
      searchable
      clearable
      nothingFoundMessage="No departments"
      {...select}
      disabled={select.disabled || !readable}
      value={value || null}
      data={departments.map(({ id, name }) => ({ value: id, label: name ?? "Hidden name" }))}
    />
  );
}

const AnyPosting = graphql(`
  query PostingChoices($search: String) {
    page: jobPostings(filter: { search: $search }, first: 20) { nodes { id label: title } }
  }
`);

const OpenPosting = graphql(`
  query OpenPostingChoices($search: String) {
    page: jobPostings(filter: { search: $search, status: OPEN }, first: 20) { nodes { id label: title } }
  }
`);

export function PostingPicker({ openOnly, ...props }: PickerProps & { openOnly?: boolean }) {
  return <RecordPicker object="JobPosting" query={openOnly ? OpenPosting : AnyPosting} {...props} />;
}

const ProjectChoices = graphql(`
  query ProjectChoices($search: String) {
    page: projects(filter: { search: $search }, first: 20) { nodes { id label: name } }
  }
`);

const ActiveProjectChoices = graphql(`
  query ActiveProjectChoices($search: String) {
    page: projects(filter: { search: $search, active: true }, first: 20) { nodes { id label: name } }
  }
`);

export function ProjectPicker({ activeOnly, ...props }: PickerProps & { activeOnly?: boolean }) {
  const query = activeOnly ? ActiveProjectChoices : ProjectChoices;
  const none = activeOnly ? "No project is active. Whoever manages projects can add one." : undefined;
  return <RecordPicker object="Project" query={query} none={none} {...props} />;
}
