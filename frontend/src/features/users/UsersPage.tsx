import { Button, Group } from "@mantine/core";
import { IconId, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { SearchBox } from "@/components/SearchBox";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useCan } from "@/lib/viewer";
import { type Invitation, InvitationLink } from "./InvitationLink";
import { InviteDialog } from "./InviteDialog";
import { UserFields, UserRow } from "./UserRow";

const UsersQuery = graphql(
  `
    query Users($search: String, $after: String) {
      page: users(filter: { search: $search }, first: 50, after: $after) {
        nodes { ...UserFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [UserFields],
);

export function UsersPage() {
  const [{ search }] = useFilters();
  const [inviting, setInviting] = useState(false);
  const [invitation, setInvitation] = useState<Invitation | null>(null);
  return (
    <Page
      title="Users"
      description="Everyone who can sign in."
      actions={
        useCan()("User", "create") && (
          <Button leftSection={<IconPlus size={16} aria-hidden />} onClick={() => setInviting(true)}>
            Invite
          </Button>
        )
      }
    >
      <Needs read="User">
        <Group>
          <SearchBox label="Search users" />
          <ExportMenu of={[{ name: "users", label: "Users", filter: { search } }]} />
        </Group>
        <Panel>
          <Paged query={UsersQuery} variables={{ search }} empty={<EmptyState icon={IconId} title="Nobody matches" />}>
            {(user) => <UserRow key={user.id} user={user} onInvited={setInvitation} />}
          </Paged>
        </Panel>
      </Needs>
      {inviting && <InviteDialog onInvited={setInvitation} onClose={() => setInviting(false)} />}
      {invitation && !inviting && <InvitationLink invitation={invitation} onClose={() => setInvitation(null)} />}
    </Page>
  );
}
