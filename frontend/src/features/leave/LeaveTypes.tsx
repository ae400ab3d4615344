import { Group, Text } from "@mantine/core";
import { IconPencil, IconPlus } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { ExportMenu } from "@/components/ExportMenu";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { formatCount } from "@/lib/format";
import { type LeaveType, LeaveTypesQuery } from "@/lib/useLeaveTypes";
import { type Load, useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { RuleDialog } from "./RuleDialog";
import { RuleRow } from "./RuleRow";
import { type Rule, RulesQuery } from "./rule";
import { TypeDialog } from "./TypeDialog";

/** Each type of leave, with the organization's rules for it. */
export function LeaveTypes() {
  const can = useCan();
  const readsRules = can("LeaveRule", "read");
  const { data, refusal } = useLoad(RulesQuery, { filter: { personal: false } }, { pause: !readsRules });
  const rulesOf = ({ key }: LeaveType) => ({
    refusal,
    data: data?.page.nodes.filter((rule) => rule.leaveType === key),
  });
  return (
    <>
      <Group justify="space-between" gap="xs">
        <Text c="dimmed">A type has a balance once it has a rule. A later rule takes over from its first day.</Text>
        <ExportMenu of={[{ name: "leave-rules", label: "Leave rules", filter: { personal: false } }]} />
        {can("LeaveType", "create") && (
          <DialogButton label="Add type" icon={IconPlus}>
            {(close) => <TypeDialog onClose={close} />}
          </DialogButton>
        )}
      </Group>
      <Loaded load={useLoad(LeaveTypesQuery, {})}>
        {({ leaveTypes }) =>
          leaveTypes
            .toSorted((a, b) => Number(a.archived) - Number(b.archived))
            .map((type) => <TypePanel key={type.id} type={type} rules={readsRules ? rulesOf(type) : undefined} />)
        }
      </Loaded>
    </>
  );
}

function TypePanel({ type, rules }: { type: LeaveType; rules?: Load<Rule[]> }) {
  const can = useCan();
  const actions = (
    <Group gap="xs">
      {type.archived ? (
        <Tag>Archived</Tag>
      ) : (
        <Text size="sm" c="dimmed" visibleFrom="xs">
          Up to {formatCount(type.maxDays, "day")} at a time
        </Text>
      )}
      {can("LeaveRule", "update") && !type.archived && (
        <DialogButton label="New rule" icon={IconPlus} size="xs" variant="default">
          {(close) => <RuleDialog leaveType={type.key} like={rules?.data?.[0]} onClose={close} />}
        </DialogButton>
      )}
      {can("LeaveType", "update") && (
        <DialogButton label={`Edit ${type.name}`} icon={IconPencil} iconOnly>
          {(close) => <TypeDialog type={type} onClose={close} />}
        </DialogButton>
      )}
    </Group>
  );
  return (
    <Panel title={type.name} action={actions}>
      {type.hasBalance && rules ? (
        <Loaded load={rules}>
          {(all) => (
            <Rows>
              {all.map((rule) => (
                <RuleRow key={rule.id} rule={rule} />
              ))}
            </Rows>
          )}
        </Loaded>
      ) : (
        <Quiet>
          {type.hasBalance ? "Requests draw on a balance." : "No balance: days are counted, but not limited."}
        </Quiet>
      )}
    </Panel>
  );
}
