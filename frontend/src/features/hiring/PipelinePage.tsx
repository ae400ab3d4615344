import { Button, Group } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { DialogButton } from "@/components/DialogButton";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { PostingPicker } from "@/components/pickers";
import { SearchBox } from "@/components/SearchBox";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { AddCandidateDialog } from "./AddCandidateDialog";
import { Board } from "./Board";

export function PipelinePage() {
  const can = useCan();
  const [{ posting, search }, setFilters] = useFilters();
  return (
    <Page
      title="Pipeline"
      fill
      actions={
        <>
          {can("JobPosting", "read") && (
            <Button variant="default" component={Link} to="/pipeline/postings">
              Postings
            </Button>
          )}
          {can("Candidate", "create") && (
            <DialogButton label="Add candidate" icon={IconPlus}>
              {(close) => <AddCandidateDialog postingId={posting} onClose={close} />}
            </DialogButton>
          )}
        </>
      }
    >
      <Needs read="Candidate">
        <Group gap="xs">
          <SearchBox label="Search candidates" />
          {can("JobPosting", "read") && (
            <PostingPicker
              aria-label="Posting"
              placeholder="All postings"
              className="filter"
              value={posting}
              onChange={(id) => setFilters({ posting: id })}
            />
          )}
        </Group>
        <Board filter={{ jobPostingId: posting, search }} />
      </Needs>
    </Page>
  );
}
