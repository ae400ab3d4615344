import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const CareersQuery = graphql(`
  query Careers($slug: String!) {
    careers(organization: $slug) { organization intro consentText postings { id title description } }
  }
`);

export type Careers = NonNullable<ResultOf<typeof CareersQuery>["careers"]>;
export type Opening = Careers["postings"][number];
