import { formatDay, isDay } from "./days";
import { formatExact } from "./format";
import { changedValues } from "./formValues";
import type { CustomField } from "./viewer";

type Field = Pick<CustomField, "key" | "type">;
export type CustomTexts = Record<string, string | null>;

/** The name by which `access` and refusals know a custom field. */
export const customName = ({ key }: Pick<Field, "key">) => `customFields.${key}`;

/** One value of a record's `customFields`, as an input holds it. */
export function customText({ key }: Field, values: unknown): string {
  const value = Object.entries(values ?? {}).find(([name]) => name === key)?.[1];
  return String(value ?? "");
}

/** One value in people's words; empty when there is none. */
export function describeCustom(field: Field, values: unknown): string {
  const text = customText(field, values);
  if (text && field.type === "BOOLEAN") return text === "true" ? "Yes" : "No";
  if (text && field.type === "NUMBER") return formatExact(text);
  return field.type === "DATE" && isDay(text) ? formatDay(text) : text;
}

/** The `customFields` of an input: only the values that changed, and nothing when none did. */
export function customChanges(fields: Field[], before: CustomTexts, after: CustomTexts) {
  const entries = Object.entries(changedValues(before, after)).map(([key, text]) => {
    const isBoolean = fields.some((field) => field.key === key && field.type === "BOOLEAN");
    return [key, text && isBoolean ? text === "true" : text] as const;
  });
  return entries.length > 0 ? { customFields: Object.fromEntries(entries) } : {};
}
