import type { ResultOf } from "gql.tada";
import { graphql } from "./graphql";

/** Everything that a cell, an override or a rule can name. */
export const CatalogQuery = graphql(`
  query Catalog {
    objects: accessObjects {
      name
      label
      module
      actions { name label event takesFields }
      scopes { name label }
      fields { name label type choices refersTo hideable writable operators }
    }
    attributes: accessAttributes { name label refersTo list }
  }
`);

export type Catalog = ResultOf<typeof CatalogQuery>;
export type CatalogObject = Catalog["objects"][number];
export type CatalogField = CatalogObject["fields"][number];
export type Attribute = Catalog["attributes"][number];

/** Named things as a select's options. */
export function optionsOf(items: { name: string; label: string }[] = []) {
  return items.map(({ name, label }) => ({ value: name, label }));
}

/** An object's fields, followed by the name that stands for all of its custom ones. */
export function fieldChoices({ fields }: CatalogObject) {
  const extended = fields.some(({ name }) => name.startsWith("customFields."));
  const all = { name: "customFields", label: "All custom fields", hideable: true, writable: true };
  return extended ? [...fields, all] : fields;
}
