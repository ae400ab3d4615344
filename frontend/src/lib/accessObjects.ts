import type { ResultOf } from "gql.tada";
import { humanize } from "./format";
import { graphql } from "./graphql";

export const AccessObjectFields = graphql(`
  fragment AccessObjectFields on AccessObject { name label module actions { name label } }
`);

export type AccessObject = ResultOf<typeof AccessObjectFields>;

/** A cell's object and action in people's words, wildcards included. */
export function labelCell(objects: AccessObject[], object: string, action: string) {
  const matching = objects.filter(({ name }) => object === "*" || name === object);
  const found = matching.flatMap(({ actions }) => actions).find(({ name }) => name === action);
  return {
    object: object === "*" ? "Everything" : (matching[0]?.label ?? object),
    action: action === "*" ? "All actions" : (found?.label ?? humanize(action)),
  };
}
