import { IconPlus, IconUserCog } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { EmployeeLink } from "@/components/EmployeeLink";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { useCanFor } from "@/lib/useCanFor";
import { useLeaveTypes } from "@/lib/useLeaveTypes";
import { RuleDialog } from "./RuleDialog";
import { RuleRow } from "./RuleRow";
import { RulesQuery } from "./rule";

/** One employee's own terms. */
export function OwnRules({ employeeId }: { employeeId: string }) {
  const { nameOf } = useLeaveTypes();
  const add = useCanFor(employeeId)("LeaveRule", "update") && (
    <DialogButton label="New rule" icon={IconPlus} size="xs" variant="default">
      {(close) => <RuleDialog employeeId={employeeId} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Own terms" action={add}>
      <Paged
        query={RulesQuery}
        variables={{ filter: { employeeId } }}
        empty={<Quiet>None to show. Without any, the organization’s rules hold.</Quiet>}
      >
        {(rule) => <RuleRow key={rule.id} rule={rule} subject={nameOf(rule.leaveType)} />}
      </Paged>
    </Panel>
  );
}

export function EveryonesOwnRules() {
  const { nameOf } = useLeaveTypes();
  const hint = "Give someone more or fewer days on their page, under Employees.";
  return (
    <Panel
      title="Rules for one person"
      action={<ExportMenu small of={[{ name: "leave-rules", label: "Own terms", filter: { personal: true } }]} />}
    >
      <Paged
        query={RulesQuery}
        variables={{ filter: { personal: true } }}
        empty={<EmptyState icon={IconUserCog} title="Nobody has terms of their own" hint={hint} />}
      >
        {(rule) => (
          <RuleRow
            key={rule.id}
            rule={rule}
            subject={
              <>
                <EmployeeLink employee={rule.employee} tab="leave" /> · {nameOf(rule.leaveType)}
              </>
            }
          />
        )}
      </Paged>
    </Panel>
  );
}
