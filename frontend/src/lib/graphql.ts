import { initGraphQLTada } from "gql.tada";
import type { introspection } from "./graphql-env";

/** Parses an operation and types it from the schema. Fragments are not masked. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; Date: string; Time: string; Decimal: string; JSON: unknown; Upload: File };
}>();
