import { Group } from "@mantine/core";
import { IconChartBar, IconPlus, IconSettings, IconSpeakerphone } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { ExportMenu } from "@/components/ExportMenu";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { SearchBox } from "@/components/SearchBox";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { AddCandidateDialog } from "./AddCandidateDialog";
import { Board } from "./Board";
import { PostingFilter } from "./PostingFilter";
import { SideLink } from "./SideLink";

export function PipelinePage() {
  const can = useCan();
  const [{ posting, search }] = useFilters();
  const filter = { jobPostingId: posting, search };
  return (
    <Page
      title="Pipeline"
      fill
      actions={
        <>
          {can("HiringSettings", "read") && <SideLink to="/pipeline/settings" label="Settings" icon={IconSettings} />}
          {can("Candidate", "read") && (
            <SideLink to="/pipeline/reports" search={{ posting }} label="Reports" icon={IconChartBar} />
          )}
          {can("JobPosting", "read") && <SideLink to="/pipeline/postings" label="Postings" icon={IconSpeakerphone} />}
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
          <ExportMenu of={[{ name: "candidates", label: "Candidates", filter }]} />
        </Group>
        <Board filter={filter} />
      </Needs>
    </Page>
  );
}
