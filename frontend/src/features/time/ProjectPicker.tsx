import { type PickerProps, RecordPicker } from "@/components/RecordPicker";
import { graphql } from "@/lib/graphql";

const ProjectChoices = graphql(`
  query ProjectChoices($search: String) {
    page: projects(filter: { search: $search }, first: 20) { nodes { id label: name } }
  }
`);

export function ProjectPicker(props: PickerProps) {
  return <RecordPicker object="Project" query={ProjectChoices} {...props} />;
}
