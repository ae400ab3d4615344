import { Button, Group } from "@mantine/core";
import { IconId, IconPlus } from "@tabler/icons-react";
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
import { UserFields, UserRow } from "./UserRow";
import { useInviting } from "./useInviting";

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
  const { invite, showLink, dialogs } = useInviting();
  return (
    <Page
      title="Users"
      description="Everyone who can sign in."
      actions={
        useCan()("User", "create") && (
          <Button leftSection={<IconPlus size={16} aria-hidden />} onClick={invite}>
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
            {(user) => <UserRow key={user.id} user={user} onInvited={showLink} />}
          </Paged>
        </Panel>
      </Needs>
      {dialogs}
    </Page>
  );
}
