import { IconGavel, IconPencil, IconPlus, IconTrash } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { labelCell } from "@/lib/accessObjects";
import type { Catalog } from "@/lib/catalog";
import { formatRoles } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { AccessFrame } from "./AccessFrame";
import { type Rule, RuleDialog, RuleFields } from "./RuleDialog";

const RulesQuery = graphql("query RecordRules { recordRules { ...RuleFields } }", [RuleFields]);
const DeleteMutation = graphql("mutation DeleteRecordRule($id: ID!) { deleteRecordRule(id: $id) }");

export function RulesPage() {
  return (
    <AccessFrame
      path="/access/rules"
      title="Record rules"
      description="Deny actions on a record while a condition holds, whatever the grid permits."
    >
      {(catalog) => <Rules catalog={catalog} />}
    </AccessFrame>
  );
}

function Rules({ catalog }: { catalog: Catalog }) {
  const add = useCan()("RecordRule", "create") && (
    <DialogButton label="New rule" icon={IconPlus} size="xs">
      {(close) => <RuleDialog catalog={catalog} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Rules" action={add}>
      <Loaded load={useLoad(RulesQuery, {})}>
        {({ recordRules }) =>
          recordRules.length > 0 ? (
            <Rows>
              {recordRules.map((rule) => (
                <RuleRow key={rule.name} rule={rule} catalog={catalog} />
              ))}
            </Rows>
          ) : (
            <EmptyState icon={IconGavel} title="No rules" hint="Add one to make finished records read-only, say." />
          )
        }
      </Loaded>
    </Panel>
  );
}

function RuleRow({ rule, catalog }: { rule: Rule; catalog: Catalog }) {
  const can = useCan();
  const { id, name, object, summary, deny, exceptRoles } = rule;
  const except = exceptRoles.length > 0 ? `Does not bind ${formatRoles(exceptRoles)}` : "Binds everyone";
  return (
    <Row title={name} detail={`${labelCell(catalog.objects, object, "*").object} where ${summary} · ${except}`}>
      {deny.map((action) => (
        <Tag key={action} color="red">
          Denies {labelCell(catalog.objects, object, action).action.toLowerCase()}
        </Tag>
      ))}
      {can("RecordRule", "update") && (
        <DialogButton label={`Edit ${name}`} icon={IconPencil} iconOnly>
          {(close) => <RuleDialog rule={rule} catalog={catalog} onClose={close} />}
        </DialogButton>
      )}
      {can("RecordRule", "delete") && (
        <DialogButton label={`Delete ${name}`} icon={IconTrash} iconOnly>
          {(close) => (
            <FormDialog
              title="Delete this rule?"
              submitLabel="Delete"
              danger
              done="Rule deleted."
              onSubmit={() => mutate(DeleteMutation, { id })}
              onClose={close}
            >
              “{name}” stops denying anything at once.
            </FormDialog>
          )}
        </DialogButton>
      )}
    </Row>
  );
}
