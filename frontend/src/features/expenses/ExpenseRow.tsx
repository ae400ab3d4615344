import { Group, Text } from "@mantine/core";
import { IconPencil, IconTrash } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { HistoryButton } from "@/components/HistoryButton";
import { Initials } from "@/components/Initials";
import { Row } from "@/components/Row";
import { StateTag } from "@/components/Tag";
import { Value } from "@/components/Value";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { ExpenseDialog } from "./ExpenseDialog";
import { ExpenseEvents } from "./ExpenseEvents";
import { amountOf, type Expense, factsOf } from "./expense";
import { ReceiptLink } from "./ReceiptLink";

const DeleteMutation = graphql("mutation DeleteExpense($id: ID!) { deleteExpense(id: $id) }");

export function ExpenseRow({ expense, own }: { expense: Expense; own?: boolean }) {
  const { id, access, employee, rejectionReason } = expense;
  const facts = factsOf(expense).filter(Boolean).join(" · ");
  const blocked = expense.availableEvents.find(
    ({ name, permitted, allowed }) => name === "submit" && permitted && !allowed,
  );
  const amount = (
    <Value access={access} field="amount">
      {amountOf(expense)}
    </Value>
  );
  const named = (
    <>
      {employee?.fullName ?? "A colleague"}{" "}
      <Text span inherit c="dimmed" ml={4}>
        {amount}
      </Text>
    </>
  );
  return (
    <Row
      leading={!own && <Initials name={employee?.fullName} />}
      title={
        <Group gap="2px 10px">
          <span>{own ? amount : named}</span>
          <StateTag object="Expense" status={expense.status} />
        </Group>
      }
      detail={
        <>
          {facts}
          {rejectionReason && <div>Answer: “{rejectionReason}”</div>}
          {blocked && <div>{blocked.reasons.join(" ")}</div>}
        </>
      }
    >
      <ReceiptLink receipt={expense.receipt} />
      {access.canUpdate && (
        <DialogButton label="Edit" icon={IconPencil} iconOnly>
          {(close) => <ExpenseDialog expense={expense} onClose={close} />}
        </DialogButton>
      )}
      {access.canDelete && (
        <DialogButton label="Delete" icon={IconTrash} iconOnly>
          {(close) => (
            <FormDialog
              title="Delete this expense?"
              submitLabel="Delete"
              danger
              done="Expense deleted."
              onSubmit={() => mutate(DeleteMutation, { id })}
              onClose={close}
            >
              <Text>
                {amount} · {facts}
              </Text>
              {expense.receipt && <Text c="dimmed">Its receipt is deleted too.</Text>}
            </FormDialog>
          )}
        </DialogButton>
      )}
      <ExpenseEvents expense={expense} />
      <HistoryButton id={id} />
    </Row>
  );
}
