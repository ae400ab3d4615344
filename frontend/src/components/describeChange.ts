import { formatDay, isDay } from "@/lib/days";
import { formatInstant } from "@/lib/format";

type Change = { from: unknown; to: unknown; fromName: string | null; toName: string | null };

/** A logged change in words; empty when it holds nothing that a person could read. */
export function describeChange({ from, to, fromName, toName }: Change): string {
  const before = fromName ?? describeValue(from);
  const after = toName ?? describeValue(to);
  if (!before) return after;
  return `${before} → ${after || "none"}`;
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (Array.isArray(value)) return value.map(describeValue).filter(Boolean).join(", ");
  if (typeof value === "object") return describeValue(Object.values(value));
  const text = String(value);
  if (/^\d{4}-\d{2}-\d{2}T/.test(text) && !Number.isNaN(Date.parse(text))) return formatInstant(text);
  return isDay(text) ? formatDay(text) : text;
}
