import { IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { DialogButton } from "@/components/DialogButton";
import { RemoveButton } from "@/components/RemoveButton";
import { Row } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCan, useViewer } from "@/lib/viewer";
import { RuleDialog } from "./RuleDialog";
import { describeGrant, describeStart, describeTerms, type Rule } from "./rule";

const DeleteMutation = graphql("mutation DeleteLeaveRule($id: ID!) { deleteLeaveRule(id: $id) }");

export function RuleRow({ rule, subject }: { rule: Rule; subject?: ReactNode }) {
  const can = useCan();
  const { today } = useViewer();
  const start = describeStart(rule.validFrom);
  // Without its employee, saving personal terms would set them for everyone.
  const editable = can("LeaveRule", "update") && (!rule.personal || rule.employee);
  return (
    <Row
      title={
        <>
          {subject && <>{subject} · </>}
          {describeGrant(rule)}
        </>
      }
      detail={`${humanize(start)} · ${describeTerms(rule)}`}
    >
      {rule.validFrom > today && <Tag color="blue">Starts later</Tag>}
      {editable && (
        <DialogButton label={`Correct the rule ${start}`} icon={IconPencil} iconOnly>
          {(close) => (
            <RuleDialog
              correcting
              like={rule}
              leaveType={rule.leaveType}
              employeeId={rule.employee?.id}
              onClose={close}
            />
          )}
        </DialogButton>
      )}
      {can("LeaveRule", "delete") && (
        <RemoveButton name={`the rule ${start}`} onRemove={() => mutate(DeleteMutation, { id: rule.id })}>
          Balances are worked out again as if it had never held, past ones too.
        </RemoveButton>
      )}
    </Row>
  );
}
