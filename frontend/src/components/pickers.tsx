import { graphql } from "@/lib/graphql";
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
  query DepartmentChoices($search: String) {
    page: departments(filter: { search: $search }, first: 20) { nodes { id label: name } }
  }
`);

export function DepartmentPicker(props: PickerProps) {
  return <RecordPicker object="Department" query={DepartmentChoices} {...props} />;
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
