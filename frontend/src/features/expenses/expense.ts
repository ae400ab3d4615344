import type { ResultOf } from "gql.tada";
import { formatDay } from "@/lib/days";
import { formatMoney } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { AccessFields, EventFields } from "@/lib/record";

export const SpendingFields = graphql(`
  fragment SpendingFields on Expense {
    date
    amount
    currency
    category
    description
    employee { id fullName }
    project { id name }
    receipt { name url }
  }
`);

export const ExpenseFields = graphql(
  `
    fragment ExpenseFields on Expense {
      id
      version
      status
      rejectionReason
      ...SpendingFields
      access { ...AccessFields }
      availableEvents { ...EventFields }
    }
  `,
  [SpendingFields, AccessFields, EventFields],
);

export type Spending = ResultOf<typeof SpendingFields>;
export type Expense = ResultOf<typeof ExpenseFields>;
export type Category = NonNullable<Expense["category"]>;

export const categories: { value: Category; label: string }[] = [
  { value: "TRAVEL", label: "Travel" },
  { value: "LODGING", label: "Lodging" },
  { value: "MEALS", label: "Meals" },
  { value: "EQUIPMENT", label: "Equipment" },
  { value: "TRAINING", label: "Training" },
  { value: "OTHER", label: "Other" },
];

export const categoryOf = (name: string | null | undefined) =>
  categories.find(({ value }) => value === name?.toUpperCase());

export const amountOf = ({ amount, currency }: Spending) => amount && formatMoney(amount, currency);

export const factsOf = ({ date, category, project, description }: Spending) => [
  date && formatDay(date),
  categoryOf(category)?.label,
  project?.name,
  description,
];
