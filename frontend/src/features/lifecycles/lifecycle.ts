import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const LifecyclesQuery = graphql(`
  query Lifecycles {
    lifecycles {
      object
      states { name label color initial terminal }
      events { name label from to guards { name description } effects { name description } }
    }
    objects: accessObjects { name label }
  }
`);

export type Lifecycle = ResultOf<typeof LifecyclesQuery>["lifecycles"][number];
