import { ActionIcon, Button, Group, Tooltip } from "@mantine/core";
import { IconPlus, IconSettings } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { DialogButton } from "@/components/DialogButton";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { SearchBox } from "@/components/SearchBox";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { AddCandidateDialog } from "./AddCandidateDialog";
import { Board } from "./Board";
import { PostingFilter } from "./PostingFilter";

export function PipelinePage() {
  const can = useCan();
  const [{ posting, search }] = useFilters();
  return (
    <Page
      title="Pipeline"
      fill
      actions={
        <>
          {can("HiringSettings", "read") && (
            <Tooltip label="Hiring settings">
              <ActionIcon size={36} aria-label="Hiring settings" component={Link} to="/pipeline/settings">
                <IconSettings size={18} stroke={1.6} aria-hidden />
              </ActionIcon>
            </Tooltip>
          )}
          {can("Candidate", "read") && (
            <Button
              variant="default"
              renderRoot={(props) => <Link to="/pipeline/reports" search={{ posting }} {...props} />}
            >
              Reports
            </Button>
          )}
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
          <PostingFilter />
        </Group>
        <Board filter={{ jobPostingId: posting, search }} />
      </Needs>
    </Page>
  );
}
