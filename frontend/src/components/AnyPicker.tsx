import { TextInput } from "@mantine/core";
import { graphql } from "@/lib/graphql";
import { DepartmentPicker, EmployeePicker, PostingPicker, ProjectPicker } from "./pickers";
import { type PickerProps, RecordPicker } from "./RecordPicker";
import { RolePicker } from "./RolePickers";

const CandidateChoices = graphql(`
  query CandidateChoices($search: String) {
    page: candidates(filter: { search: $search }, orderBy: NAME, first: 20) { nodes { id label: fullName } }
  }
`);

const AnyUserChoices = graphql(`
  query AnyUserChoices($search: String) {
    page: users(filter: { search: $search }, first: 20) { nodes { id label: name } }
  }
`);

type Props = Pick<PickerProps, "label" | "aria-label" | "placeholder" | "required" | "className" | "value"> & {
  object: string;
  onChange: (id: string | null) => void;
};

/** Picks a record of an object that is known only by name. Deactivated users are on offer too. */
export function AnyPicker({ object, ...props }: Props) {
  switch (object) {
    case "Candidate":
      return <RecordPicker object={object} query={CandidateChoices} {...props} />;
    case "Department":
      return <DepartmentPicker {...props} />;
    case "Employee":
      return <EmployeePicker {...props} />;
    case "JobPosting":
      return <PostingPicker {...props} />;
    case "Project":
      return <ProjectPicker {...props} />;
    case "Role":
      return <RolePicker {...props} value={props.value || null} />;
    case "User":
      return <RecordPicker object={object} query={AnyUserChoices} {...props} />;
    default:
      return (
        <TextInput
          {...props}
          placeholder="Paste its id"
          value={props.value ?? ""}
          onChange={({ target }) => props.onChange(target.value)}
        />
      );
  }
}
