import { type PickerProps, RecordPicker } from "@/components/RecordPicker";
import { graphql } from "@/lib/graphql";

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
