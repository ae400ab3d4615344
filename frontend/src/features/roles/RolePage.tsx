import { IconPencil, IconTrash } from "@tabler/icons-react";
import { useParams } from "@tanstack/react-router";
import { DialogButton } from "@/components/DialogButton";
import { HistoryFields } from "@/components/History";
import { Loaded, NotFound } from "@/components/Loaded";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { Split } from "@/components/Split";
import { Tag } from "@/components/Tag";
import { labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { Holders } from "./Holders";
import { RoleCells } from "./RoleCells";
import { DeleteRoleDialog, EditRoleDialog } from "./RoleDialogs";
import { RoleHistory } from "./RoleHistory";

const RoleQuery = graphql(
  "query Role($id: ID!) { role(id: $id) { id name description system history { ...HistoryFields } } }",
  [HistoryFields],
);

const parent = { to: "/roles", label: "Roles" } as const;

export function RolePage() {
  const { id } = useParams({ from: "/signedIn/roles/$id" });
  const can = useCan();
  const load = useLoad(RoleQuery, { id });
  const role = load.data?.role;
  if (!role) {
    return (
      <Page title="Role" parent={parent}>
        <Loaded load={load}>{() => <NotFound />}</Loaded>
      </Page>
    );
  }
  return (
    <Page
      title={labelRole(role.name)}
      badge={role.system && <Tag>Built in</Tag>}
      description={role.description}
      parent={parent}
      actions={
        <>
          {can("Role", "update") && (
            <DialogButton label="Edit" icon={IconPencil} variant="default">
              {(close) => <EditRoleDialog role={role} onClose={close} />}
            </DialogButton>
          )}
          {can("Role", "delete") && !role.system && (
            <DialogButton label="Delete" icon={IconTrash} variant="default">
              {(close) => <DeleteRoleDialog role={role} onClose={close} />}
            </DialogButton>
          )}
        </>
      }
    >
      <Split
        aside={
          role.history && (
            <Panel title="History" padded>
              <RoleHistory events={role.history.toReversed()} />
            </Panel>
          )
        }
      >
        {can("RoleAssignment", "read") && <Holders roleId={role.id} />}
        {can("Policy", "read") && <RoleCells role={role} />}
      </Split>
    </Page>
  );
}
