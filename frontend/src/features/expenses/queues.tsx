import { graphql } from "@/lib/graphql";
import { defineQueue, QueuedFields } from "@/lib/queue";
import { amountOf, factsOf, type Spending, SpendingFields } from "./expense";
import { ReceiptLink } from "./ReceiptLink";

const summarize = (expense: Spending) => ({
  who: expense.employee?.fullName,
  figure: amountOf(expense),
  day: expense.date,
  facts: factsOf(expense),
  attachment: <ReceiptLink receipt={expense.receipt} />,
});

export const expensesToApprove = defineQueue({
  object: "Expense",
  title: "Expenses",
  query: graphql(
    `
      query ExpensesToApprove($first: Int!) {
        page: expenses(filter: { awaitingMe: true }, first: $first) { totalCount nodes { ...QueuedFields ...SpendingFields } }
      }
    `,
    [QueuedFields, SpendingFields],
  ),
  summarize,
});

export const expensesToPay = defineQueue({
  object: "Expense",
  title: "Approved expenses",
  query: graphql(
    `
      query ExpensesToPay($first: Int!) {
        page: expenses(filter: { status: APPROVED }, first: $first) { totalCount nodes { ...QueuedFields ...SpendingFields } }
      }
    `,
    [QueuedFields, SpendingFields],
  ),
  summarize,
});
