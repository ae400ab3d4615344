import { type AccessObject, labelCell } from "@/lib/accessObjects";
import type { EffectiveCell } from "./grid";
import { isNarrowed, type Setting } from "./setting";

export type Appearance = {
  effect?: "PERMIT" | "DENY";
  /** A wildcard decides the cell. */
  inherited?: boolean;
  narrowed?: boolean;
  words: string;
};

export function describeSetting(setting: Setting): string {
  if (!setting) return "not set";
  const verb = setting.effect === "PERMIT" ? "permitted" : "denied";
  return isNarrowed(setting) ? `${verb} for: ${setting.covers.map(({ summary }) => summary).join("; ")}` : verb;
}

/** How to show a cell, from its own setting and what the server says that the role's cells come to. */
export function appearanceOf(own: Setting, outcome: EffectiveCell | undefined, objects: AccessObject[]): Appearance {
  const words = describeSetting(own);
  if (!outcome) return { effect: own?.effect, narrowed: isNarrowed(own), words };

  const { effect, narrowed, byObject, byAction } = outcome;
  if (byObject === outcome.object && byAction === outcome.action) {
    return { effect, narrowed, words: narrowed && !isNarrowed(own) ? `${words}, but partly denied` : words };
  }
  const by = labelCell(objects, byObject, byAction);
  const verb = `${narrowed ? "partly " : ""}${effect === "PERMIT" ? "permitted" : "denied"}`;
  const decided = `${verb} by the wildcard “${by.object}: ${by.action}”`;
  return {
    effect,
    narrowed,
    inherited: own?.effect !== effect,
    words: own ? `${words} here, and ${decided}` : decided,
  };
}

/** The outcome of an object's "All actions" row, from those of its actions, where the whole grid's wildcard decides any. */
export function outcomeOfAll(outcomes: (EffectiveCell | undefined)[]): EffectiveCell | undefined {
  const decided = outcomes.find((outcome) => outcome?.byObject === "*" && outcome.byAction === "*");
  const narrowed = outcomes.some((outcome) => outcome?.effect !== decided?.effect || outcome?.narrowed);
  return decided && { ...decided, action: "*", narrowed };
}
