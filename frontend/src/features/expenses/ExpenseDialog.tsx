import { Select, SimpleGrid, TextInput } from "@mantine/core";
import { useState } from "react";
import { FormDialog } from "@/components/Dialog";
import { EmployeePicker, ProjectPicker } from "@/components/pickers";
import { graphql } from "@/lib/graphql";
import { useExpectedVersion } from "@/lib/record";
import { mutate, type Outcome } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCan, useCanForOthers, useViewer } from "@/lib/viewer";
import { parseAmount, unreadableAmount } from "./amount";
import { CurrencyPicker } from "./CurrencyPicker";
import { categories, type Expense } from "./expense";
import { ReceiptInput } from "./ReceiptInput";

const CreateMutation = graphql("mutation AddExpense($input: ExpenseInput!) { createExpense(input: $input) { id } }");

const UpdateMutation = graphql(`
  mutation UpdateExpense($id: ID!, $input: ExpenseChanges!, $expectedVersion: Int) {
    updateExpense(id: $id, input: $input, expectedVersion: $expectedVersion) { id }
  }
`);

const lastCurrency = "muster-expense-currency";

export function ExpenseDialog({ expense, onClose }: { expense?: Expense; onClose: () => void }) {
  const { today, employee } = useViewer();
  const asksWhose = useCanForOthers()("Expense", "create") && !expense;
  const readsProjects = useCan()("Project", "read");
  const expectedVersion = useExpectedVersion(expense?.version);
  const [receipt, setReceipt] = useState<File | null>();
  const { form, input, changes, writable } = useRecordForm(
    {
      employeeId: "",
      amount: expense?.amount ?? "",
      currency: expense?.currency ?? localStorage.getItem(lastCurrency) ?? "USD",
      date: expense?.date ?? today,
      category: expense?.category ?? "TRAVEL",
      description: expense?.description ?? "",
      projectId: expense?.project?.id ?? null,
    },
    expense?.access,
  );

  async function save(): Promise<Outcome> {
    const { currency, date, category } = form.values;
    const amount = parseAmount(form.values.amount, currency);
    const changed = changes();
    if (expense && !("amount" in changed)) return update(expense, changed);
    if (!amount) return { refusal: unreadableAmount };
    if (expense) return update(expense, { ...changed, amount });
    localStorage.setItem(lastCurrency, currency);
    return mutate(CreateMutation, {
      input: { ...changed, amount, currency, date, category, receipt: receipt ?? undefined },
    });
  }

  const update = ({ id }: Expense, changed: ReturnType<typeof changes>) =>
    mutate(UpdateMutation, { id, input: { ...changed, receipt }, expectedVersion: expectedVersion() });

  return (
    <FormDialog
      title={expense ? "Edit expense" : "Add expense"}
      form={form}
      submitLabel={expense ? "Save" : "Save draft"}
      done={expense ? "Saved." : "Draft saved. Submit it when it is complete."}
      onSubmit={save}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="Amount" inputMode="decimal" autoComplete="off" required data-autofocus {...input("amount")} />
        <CurrencyPicker required {...input("currency")} />
        <TextInput label="Day" type="date" required {...input("date")} />
        <Select label="Category" required allowDeselect={false} data={categories} {...input("category")} />
      </SimpleGrid>
      <TextInput label="What it was for" {...input("description")} />
      {readsProjects && <ProjectPicker label="Project" placeholder="None" {...input("projectId")} />}
      <ReceiptInput
        currency={form.values.currency}
        kept={expense?.receipt?.name}
        value={receipt}
        onChange={setReceipt}
        error={form.errors.receipt}
        disabled={!writable("receipt")}
      />
      {asksWhose && (
        <EmployeePicker
          label="Spent by"
          placeholder={employee ? "Me" : undefined}
          required={!employee}
          {...input("employeeId")}
        />
      )}
    </FormDialog>
  );
}
