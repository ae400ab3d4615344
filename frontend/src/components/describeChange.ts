import { formatDay, isDay } from "@/lib/days";
import { formatExact, formatInstant, formatMoney, labelRole } from "@/lib/format";

type Values = { from: unknown; to: unknown; fromName: string | null; toName: string | null };
export type Change = Values & { field: string; label: string };

/** Amounts of money, each with the field that holds its currency. */
const currencyFields: Record<string, string> = { offeredSalary: "offeredCurrency" };

/** One entry's changes in words, without those that hold nothing that a person could read. */
export function describeChanges(changes: Change[]) {
  return changes
    .map((change) => ({ ...change, words: describeChange(withMoney(withRoles(change), changes)) }))
    .filter(({ words }) => words);
}

const roleLists = ["readableBy", "writableBy", "maskedFor", "exceptRoles"];

function withRoles(change: Change): Change {
  if (!roleLists.includes(change.field)) return change;
  const label = (names: string | null) => names?.split(", ").map(labelRole).join(", ") ?? null;
  return { ...change, fromName: label(change.fromName), toName: label(change.toName) };
}

/** The log gives a currency only where it changed too. Otherwise the amount stands alone. */
function withMoney(change: Change, changes: Change[]): Values {
  const currencyField = currencyFields[change.field];
  if (!currencyField) return change;
  const currency = changes.find(({ field }) => field === currencyField);
  const money = (amount: unknown, code: unknown) => amount && formatMoney(String(amount), String(code));
  return { ...change, from: money(change.from, currency?.from), to: money(change.to, currency?.to) };
}

export function describeChange({ from, to, fromName, toName }: Values): string {
  const before = fromName ?? describeValue(from);
  const after = toName ?? describeValue(to);
  if (!before) return after;
  return `${before} → ${after || "none"}`;
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number") return formatExact(value);
  if (Array.isArray(value)) return value.map(describeValue).filter(Boolean).join(", ");
  if (typeof value === "object") return describeValue(Object.values(value));
  const text = String(value);
  if (/^\d{4}-\d{2}-\d{2}T/.test(text) && !Number.isNaN(Date.parse(text))) return formatInstant(text);
  return isDay(text) ? formatDay(text) : text;
}
