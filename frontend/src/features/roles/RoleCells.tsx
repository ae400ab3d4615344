import { IconTable } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { AccessObjectFields, labelCell } from "@/lib/accessObjects";
import { labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const CellsQuery = graphql(
  `
    query RoleCells($id: ID!) {
      role(id: $id) { id policies { id object action effect covers { summary } } }
      accessObjects { ...AccessObjectFields }
    }
  `,
  [AccessObjectFields],
);

export function RoleCells({ role }: { role: { id: string; name: string } }) {
  const toGrid = useViewer().views.includes("access") && (
    <MoreLink to="/access" search={{ role: labelRole(role.name) }}>
      Change in the grid
    </MoreLink>
  );
  return (
    <Panel title="Cells" action={toGrid}>
      <Loaded load={useLoad(CellsQuery, { id: role.id })}>
        {({ role, accessObjects }) =>
          role?.policies?.length ? (
            <Rows>
              {role.policies.map(({ id, object, action, effect, covers }) => {
                const label = labelCell(accessObjects, object, action);
                return (
                  <Row
                    key={id}
                    title={`${label.object}: ${label.action}`}
                    detail={object !== "View" && covers.map(({ summary }) => summary).join("; ")}
                  >
                    {effect === "PERMIT" ? <Tag color="green">Permit</Tag> : <Tag color="red">Deny</Tag>}
                  </Row>
                );
              })}
            </Rows>
          ) : (
            <EmptyState icon={IconTable} title="No cells yet" hint="This role permits nothing and denies nothing." />
          )
        }
      </Loaded>
    </Panel>
  );
}
