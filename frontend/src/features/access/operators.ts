import type { CatalogField } from "@/lib/catalog";
import type { Operator } from "./condition";

const words: Record<Operator, string> = {
  EQ: "is",
  NOT_EQ: "is not",
  IN: "is one of",
  NOT_IN: "is none of",
  GT: "is more than",
  GTE: "is at least",
  LT: "is less than",
  LTE: "is at most",
  PRESENT: "is filled in",
  BLANK: "is empty",
  MATCHES: "matches",
  NOT_MATCHES: "does not match",
};

const wordsForTime = { ...words, GT: "is after", GTE: "is on or after", LT: "is before", LTE: "is on or before" };

/** The comparisons that suit a field, in people's words. */
export function operatorOptions({ type, operators }: CatalogField) {
  const labels = type === "DATE" || type === "TIME" ? wordsForTime : words;
  return operators.map((value) => ({ value, label: labels[value] }));
}
