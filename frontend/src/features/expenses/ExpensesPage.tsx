import { IconPlus } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { useCan, useCanForOthers, useViewer } from "@/lib/viewer";
import { ExpenseDialog } from "./ExpenseDialog";
import { AllExpenses, MyExpenses } from "./ExpenseLists";
import { ReceiptLimits } from "./ReceiptLimits";
import { ToPay } from "./ToPay";

export function ExpensesPage() {
  const { employee } = useViewer();
  const [can, canForOthers] = [useCan(), useCanForOthers()];
  const readsOthers = canForOthers("Expense", "read");
  const setsLimits = can("ReceiptLimit", "read") && can("ReceiptLimit", "update");
  const add = (employee ? can : canForOthers)("Expense", "create") && (
    <DialogButton label="Add expense" icon={IconPlus}>
      {(close) => <ExpenseDialog onClose={close} />}
    </DialogButton>
  );
  const tabs = [
    { name: "mine", label: "Mine", offered: !!employee || !readsOthers, content: <MyExpenses /> },
    { name: "all", label: "All", offered: readsOthers, content: <AllExpenses /> },
    { name: "pay", label: "To pay", offered: can("Expense", "pay"), content: <ToPay /> },
    { name: "limits", label: "Receipt limits", offered: setsLimits, content: <ReceiptLimits /> },
  ];
  return (
    <Page title="Expenses" actions={add}>
      <Needs read="Expense">
        {tabs.slice(1).some(({ offered }) => offered) ? <PageTabs tabs={tabs} /> : <MyExpenses />}
      </Needs>
    </Page>
  );
}
