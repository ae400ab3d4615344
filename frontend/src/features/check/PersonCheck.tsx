import { Group, Text } from "@mantine/core";
import { IconLock, IconUserSearch } from "@tabler/icons-react";
import { AnyPicker } from "@/components/AnyPicker";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Tag } from "@/components/Tag";
import { AccessObjectFields } from "@/lib/accessObjects";
import { formatInstant, labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { AsOf, useAsOf } from "./AsOf";
import { Rights } from "./Rights";

const UserAccessQuery = graphql(
  `
    query UserAccess($userId: ID!, $at: Time) {
      userAccess(userId: $userId, at: $at) { active roles { id name deleted } rights { object action detail } }
      accessObjects { ...AccessObjectFields }
    }
  `,
  [AccessObjectFields],
);

export function PersonCheck() {
  const [{ user }, setFilters] = useFilters();
  return (
    <>
      <Group gap="xs">
        <AnyPicker
          object="User"
          label="Person"
          placeholder="Search"
          className="filter"
          value={user}
          onChange={(id) => setFilters({ user: id })}
        />
        <AsOf />
      </Group>
      {user ? (
        <Answer userId={user} />
      ) : (
        <Panel>
          <EmptyState
            icon={IconUserSearch}
            title="Choose a person"
            hint="You will see their roles, and all that those let them do."
          />
        </Panel>
      )}
    </>
  );
}

function Answer({ userId }: { userId: string }) {
  const at = useAsOf();
  return (
    <Loaded load={useLoad(UserAccessQuery, { userId, at })}>
      {({ userAccess: { active, roles, rights }, accessObjects }) => (
        <Panel
          title={at ? `Access on ${formatInstant(at)}` : "Access now"}
          action={
            <Group gap={6}>
              {!active && <Tag color="red">{at ? "Could not sign in" : "Cannot sign in"}</Tag>}
              {roles.map(({ id, name, deleted }) => (
                <Tag key={id}>
                  {labelRole(name)}
                  {deleted && " (since deleted)"}
                </Tag>
              ))}
              {roles.length === 0 && (
                <Text size="sm" c="dimmed">
                  No roles
                </Text>
              )}
            </Group>
          }
        >
          {rights.length > 0 ? (
            <Rights rights={rights} objects={accessObjects} />
          ) : (
            <EmptyState icon={IconLock} title="No access to anything" />
          )}
        </Panel>
      )}
    </Loaded>
  );
}
