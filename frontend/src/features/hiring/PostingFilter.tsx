import { PostingPicker } from "@/components/pickers";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";

/** Keeps `posting` in the address. */
export function PostingFilter() {
  const [{ posting }, setFilters] = useFilters();
  if (!useCan()("JobPosting", "read")) return null;
  return (
    <PostingPicker
      aria-label="Posting"
      placeholder="All postings"
      className="filter"
      value={posting}
      onChange={(id) => setFilters({ posting: id })}
    />
  );
}
