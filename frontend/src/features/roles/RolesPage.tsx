import { Group, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { DialogButton } from "@/components/DialogButton";
import { HistoryFields } from "@/components/History";
import { Loaded } from "@/components/Loaded";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { Split } from "@/components/Split";
import { Tag } from "@/components/Tag";
import { formatCount, labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { CreateRoleDialog } from "./RoleDialogs";
import { RoleHistory } from "./RoleHistory";

const RolesQuery = graphql("query Roles { roles { id name description system userCount } }");

const ChangesQuery = graphql("query RoleChanges { roleChanges(first: 10) { ...HistoryFields } }", [HistoryFields]);

export function RolesPage() {
  const can = useCan();
  return (
    <Page
      title="Roles"
      description="People can do what their roles permit, unless one of their roles denies it."
      actions={
        can("Role", "create") && (
          <DialogButton label="New role" icon={IconPlus}>
            {(close) => <CreateRoleDialog onClose={close} />}
          </DialogButton>
        )
      }
    >
      <Split aside={can("Role", "read") && <RecentChanges />}>
        <Panel>
          <Loaded load={useLoad(RolesQuery, {})}>
            {({ roles }) => (
              <Rows>
                {roles.map(({ id, name, description, system, userCount }) => (
                  <Row
                    key={id}
                    title={
                      <Group gap={8}>
                        <Link to="/roles/$id" params={{ id }} className="plain-link">
                          {labelRole(name)}
                        </Link>
                        {system && <Tag>Built in</Tag>}
                      </Group>
                    }
                    detail={description}
                  >
                    <Text size="sm" c="dimmed">
                      {userCount !== null && formatCount(userCount, "holder")}
                    </Text>
                  </Row>
                ))}
              </Rows>
            )}
          </Loaded>
        </Panel>
      </Split>
    </Page>
  );
}

function RecentChanges() {
  return (
    <Panel title="Recent changes" padded>
      <Loaded load={useLoad(ChangesQuery, {})}>{({ roleChanges }) => <RoleHistory events={roleChanges} />}</Loaded>
    </Panel>
  );
}
