import { Group, Select } from "@mantine/core";
import { IconReceipt, IconUserQuestion } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { DayFilter } from "@/components/DayFilter";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { StateFilter, useStateFilter } from "@/components/StateFilter";
import { WorkFilters } from "@/components/WorkFilters";
import { isDay } from "@/lib/days";
import { graphql } from "@/lib/graphql";
import { noEmployee } from "@/lib/noEmployee";
import { useFilters } from "@/lib/useFilters";
import { useViewer } from "@/lib/viewer";
import { ExpenseRow } from "./ExpenseRow";
import { categories, categoryOf, type Expense, ExpenseFields } from "./expense";
import { type ExpenseFilter, Totals } from "./Totals";

const ExpensesQuery = graphql(
  `
    query Expenses($filter: ExpenseFilter, $after: String) {
      page: expenses(filter: $filter, first: 30, after: $after) {
        nodes { ...ExpenseFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [ExpenseFields],
);

export function MyExpenses() {
  const { employee } = useViewer();
  if (!employee) {
    return (
      <Panel>
        <EmptyState icon={IconUserQuestion} title="You have no expenses of your own" hint={noEmployee} />
      </Panel>
    );
  }
  const empty = (
    <EmptyState
      icon={IconReceipt}
      title="No expenses yet"
      hint="Add what you paid for work, with its receipt, and submit it."
    />
  );
  return <List filter={{ employeeId: employee.id }} own empty={empty} />;
}

export function AllExpenses() {
  const [filters, setFilters] = useFilters();
  const filter = {
    status: useStateFilter<Expense["status"]>("Expense"),
    employeeId: filters.employee,
    projectId: filters.project,
    category: categoryOf(filters.category)?.value,
    from: isDay(filters.from) ? filters.from : undefined,
    to: isDay(filters.to) ? filters.to : undefined,
  };
  return (
    <>
      <Group gap="xs">
        <WorkFilters object="Expense" />
        <StateFilter object="Expense" />
        <Select
          aria-label="Category"
          placeholder="Any category"
          className="filter"
          clearable
          data={categories}
          value={filter.category ?? null}
          onChange={(category) => setFilters({ category: category?.toLowerCase() })}
        />
        <Group gap="xs" flex="1 1 342px" maw={490}>
          <DayFilter name="from" label="From" />
          <DayFilter name="to" label="To" />
        </Group>
        <ExportMenu
          of={[
            { name: "expenses", label: "Expenses", filter },
            { name: "expense-totals", label: "Totals by currency", filter },
          ]}
        />
      </Group>
      <Totals filter={filter} />
      <List
        filter={filter}
        empty={
          <EmptyState icon={IconReceipt} title="No expenses to show" hint="Only those that you may see are listed." />
        }
      />
    </>
  );
}

function List({ filter, own, empty }: { filter: ExpenseFilter; own?: boolean; empty: ReactNode }) {
  return (
    <Panel>
      <Paged query={ExpensesQuery} variables={{ filter }} empty={empty}>
        {(expense) => <ExpenseRow key={expense.id} expense={expense} own={own} />}
      </Paged>
    </Panel>
  );
}
