import type { CatalogObject } from "@/lib/catalog";
import { formatCount } from "@/lib/format";
import { type Group, newKey, toCondition, toGroup } from "./condition";
import type { GridRow, Policy } from "./grid";

type Cover = Policy["covers"][number];

/** A cover as it is edited. */
export type CoverDraft = Pick<Cover, "scope" | "fields" | "masked"> & { key: number; where: Group | null };

/** What the covers of one cell can name. */
export type CoverOptions = { scopes: CatalogObject["scopes"]; object?: CatalogObject; fields: boolean; masks: boolean };

export function coverOptions(objects: CatalogObject[], row: GridRow, effect: Policy["effect"]): CoverOptions {
  const object = objects.find(({ name }) => name === row.object);
  const scopes = object?.scopes ?? objects.flatMap((each) => each.scopes);
  const fields = effect === "PERMIT" && !!object?.actions.find(({ name }) => name === row.action)?.takesFields;
  return {
    object,
    scopes: scopes.filter((scope) => scope === scopes.find(({ name }) => name === scope.name)),
    fields,
    masks: fields && row.action === "read",
  };
}

export function toDraft(cover?: Cover): CoverDraft {
  const { scope = "all", where = null, fields = null, masked = [] } = cover ?? {};
  return { key: newKey(), scope, where: where ? toGroup(where) : null, fields, masked };
}

/** The summary stands in until the cover is saved and the server words it. */
export function toCover(draft: CoverDraft, options: CoverOptions): Cover {
  const where = draft.where && toCondition(draft.where, options.object?.fields ?? []);
  const fields = options.fields ? draft.fields : null;
  const masked = options.masks ? draft.masked : [];
  const words = [
    options.scopes.find(({ name }) => name === draft.scope)?.label,
    where && "under a condition",
    fields && formatCount(fields.length, "field"),
    masked.length > 0 && `${masked.length} masked`,
  ];
  return { scope: draft.scope, where, fields, masked, summary: words.filter(Boolean).join(", ") };
}
