import type { graphql } from "@/lib/graphql";
import type { Policy } from "./grid";

type PolicyInput = ReturnType<typeof graphql.scalar<"PolicyInput">>;
type CoverInput = NonNullable<PolicyInput["covers"]>[number];

/** What a role's own cell holds; null when it is unset. */
export type Setting = Pick<Policy, "effect" | "covers"> | null;

const whole = { scope: "all", where: null, fields: null, masked: [], summary: "" };

export function isNarrowed(setting: Setting): boolean {
  if (!setting) return false;
  return !setting.covers.some(
    ({ scope, where, fields, masked }) => scope === "all" && !where && !fields && !masked.length,
  );
}

/**
 * The setting after a click: permit, deny, unset. A deny keeps the permit's records, though it cannot list fields.
 * A permit takes the covers of the cell's last one, so that a click never widens it.
 */
export function nextSetting(current: Setting, lastPermit: Policy["covers"] = [whole]): Setting {
  if (!current) return { effect: "PERMIT", covers: lastPermit };
  if (current.effect === "DENY") return null;
  return { effect: "DENY", covers: current.covers.map((cover) => ({ ...cover, fields: null, masked: [] })) };
}

export function toInput(setting: Setting): Pick<PolicyInput, "effect" | "covers"> {
  if (!setting) return { effect: null };
  const covers = setting.covers.map(({ scope, where, fields, masked }) => ({
    scope,
    // The API promises that `where` is shaped like its input.
    where: (where ?? undefined) as CoverInput["where"],
    fields: fields ?? undefined,
    masked: masked.length > 0 ? masked : undefined,
  }));
  return { effect: setting.effect, covers };
}

export function isSame(a: Setting, b: Setting): boolean {
  return JSON.stringify(toInput(a)) === JSON.stringify(toInput(b));
}
