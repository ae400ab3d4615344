import type { CatalogField } from "@/lib/catalog";
import type { graphql } from "@/lib/graphql";

export type Operator = ReturnType<typeof graphql.scalar<"Operator">>;

/** A condition as the API takes and gives it. */
export type Condition = {
  field?: string | null;
  operator?: Operator | null;
  value?: unknown;
  actor?: string | null;
  all?: Condition[] | null;
  any?: Condition[] | null;
  not?: Condition | null;
};

/** A condition as it is edited: every value is text, and "not" is a way for a group to match. */
export type Part = Comparison | Group;
export type Comparison = { key: number; field: string; operator: Operator; values: string[]; actor: string | null };
export type Group = { key: number; match: "all" | "any" | "none" | "notAll"; parts: Part[] };

let keys = 0;
export const newKey = () => ++keys;
export const newComparison = (): Comparison => ({ key: newKey(), field: "", operator: "EQ", values: [], actor: null });
export const newGroup = (match: Group["match"] = "all"): Group => ({ key: newKey(), match, parts: [newComparison()] });

export const takesList = (operator: Operator) => operator === "IN" || operator === "NOT_IN";
export const takesValue = (operator: Operator) => operator !== "PRESENT" && operator !== "BLANK";

/** A stored condition, ready to edit. The API promises that it is shaped like its input. */
export function toGroup(stored: unknown): Group {
  const part = toPart(stored as Condition);
  return "parts" in part ? part : { key: newKey(), match: "all", parts: [part] };
}

function toPart({ all, any, not, field, operator, value, actor }: Condition): Part {
  const group = (match: Group["match"], parts: Condition[]) => ({ key: newKey(), match, parts: parts.map(toPart) });
  if (all) return group("all", all);
  if (any) return group("any", any);
  if (not) return not.all ? group("notAll", not.all) : group("none", not.any ?? [not]);
  const values = [value ?? []].flat().map(String);
  return { key: newKey(), field: field ?? "", operator: operator ?? "EQ", values, actor: actor ?? null };
}

export function toCondition(part: Part, fields: Pick<CatalogField, "name" | "type">[]): Condition {
  if ("parts" in part) {
    const parts = part.parts.map((each) => toCondition(each, fields));
    const only = parts.length === 1 ? parts[0] : undefined;
    const joined = only ?? (part.match === "all" || part.match === "notAll" ? { all: parts } : { any: parts });
    return part.match === "none" || part.match === "notAll" ? { not: joined } : joined;
  }
  const { field, operator, actor } = part;
  if (!takesValue(operator)) return { field, operator };
  if (actor) return { field, operator, actor };
  const isBoolean = fields.some(({ name, type }) => name === field && type === "BOOLEAN");
  const values = part.values.map((text) => (isBoolean ? text === "true" : text));
  return { field, operator, value: takesList(operator) ? values : values[0] };
}
