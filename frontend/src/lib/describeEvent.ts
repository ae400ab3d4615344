import { type AccessObject, labelCell } from "./accessObjects";
import { labelRole } from "./format";

type Event = { object: string; label: string; recordName: string | null; changes: { field: string; to: unknown }[] };

const effects: Record<string, string> = { permit: "Permitted", deny: "Denied" };

/** A heading for a change to a role, a cell or a holder. The log names a cell as `Object × action for role`. */
export function describeEvent({ object, label, recordName, changes }: Event, objects: AccessObject[]): string {
  const cell = object === "Policy" && /^(\S+) × (\S+) for (.+)$/.exec(recordName ?? "");
  if (!cell) return recordName ? `${label} · ${labelRecord(object, recordName)}` : label;

  const [, cellObject = "", action = "", role = ""] = cell;
  const words = labelCell(objects, cellObject, action);
  const effect = changes.find(({ field }) => field === "effect");
  const verb = effect ? (effects[String(effect.to)] ?? "Unset") : label;
  return `${verb} · ${words.object}: ${words.action} for ${labelRole(role)}`;
}

/** The log names an assignment as `role for holder`. */
function labelRecord(object: string, name: string): string {
  if (object === "RoleAssignment") return name.replace(/^.+?(?= for )/, labelRole);
  return object === "Role" ? labelRole(name) : name;
}
