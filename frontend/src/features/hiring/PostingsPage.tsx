import { Group } from "@mantine/core";
import { IconPlus, IconSpeakerphone } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { DialogButton } from "@/components/DialogButton";
import { EditButton } from "@/components/EditButton";
import { EmptyState } from "@/components/EmptyState";
import { EventButton } from "@/components/EventButton";
import { ExportMenu } from "@/components/ExportMenu";
import { HistoryButton } from "@/components/HistoryButton";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { Row } from "@/components/Row";
import { SearchBox } from "@/components/SearchBox";
import { StateFilter, useStateFilter } from "@/components/StateFilter";
import { StateTag } from "@/components/Tag";
import { graphql } from "@/lib/graphql";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { type Posting, PostingDialog, PostingFields } from "./PostingDialog";

const PostingsQuery = graphql(
  `
    query Postings($filter: JobPostingFilter, $after: String) {
      page: jobPostings(filter: $filter, first: 50, after: $after) {
        nodes { ...PostingFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PostingFields],
);

const CloseMutation = graphql(`
  mutation ClosePosting($id: ID!, $expectedVersion: Int) {
    closeJobPosting(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

const ReopenMutation = graphql(`
  mutation ReopenPosting($id: ID!, $expectedVersion: Int) {
    reopenJobPosting(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

export function PostingsPage() {
  const [{ search }] = useFilters();
  const status = useStateFilter<Posting["status"]>("JobPosting");
  const empty =
    search || status
      ? { title: "No posting matches" }
      : { title: "No postings yet", hint: "Add one for each vacancy, then add its candidates." };
  return (
    <Page
      title="Postings"
      parent={{ to: "/pipeline", label: "Pipeline" }}
      actions={
        useCan()("JobPosting", "create") && (
          <DialogButton label="Add posting" icon={IconPlus}>
            {(close) => <PostingDialog onClose={close} />}
          </DialogButton>
        )
      }
    >
      <Needs read="JobPosting">
        <Group gap="xs">
          <SearchBox label="Search postings" />
          <StateFilter object="JobPosting" />
          <ExportMenu of={[{ name: "postings", label: "Postings", filter: { search, status } }]} />
        </Group>
        <Panel>
          <Paged
            query={PostingsQuery}
            variables={{ filter: { search, status } }}
            empty={<EmptyState icon={IconSpeakerphone} {...empty} />}
          >
            {(posting) => <PostingRow key={posting.id} posting={posting} />}
          </Paged>
        </Panel>
      </Needs>
    </Page>
  );
}

function PostingRow({ posting }: { posting: Posting }) {
  const target = { id: posting.id, expectedVersion: posting.version };
  const fire = (event: string) =>
    event === "close"
      ? report(mutate(CloseMutation, target), "The posting is closed.")
      : report(mutate(ReopenMutation, target), "The posting is open again.");
  return (
    <Row
      title={
        <Link to="/pipeline" search={{ posting: posting.id }} className="plain-link">
          {posting.title ?? "Untitled posting"}
        </Link>
      }
      detail={[posting.department?.name, posting.hiringManager?.fullName].filter(Boolean).join(" · ")}
    >
      <StateTag object="JobPosting" status={posting.status} />
      {posting.availableEvents
        .filter(({ permitted }) => permitted)
        .map((event) => (
          <EventButton
            key={event.name}
            recordId={posting.id}
            event={event}
            size="xs"
            variant="default"
            onFire={() => fire(event.name)}
          />
        ))}
      <EditButton object="JobPosting" record={posting} label={`Edit ${posting.title}`}>
        {(close) => <PostingDialog posting={posting} onClose={close} />}
      </EditButton>
      <HistoryButton id={posting.id} />
    </Row>
  );
}
