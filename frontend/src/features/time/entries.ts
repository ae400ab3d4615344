import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";
import { AccessFields, EventFields } from "@/lib/record";

const EntryFields = graphql(
  `
    fragment EntryFields on TimeEntry {
      id
      version
      status
      date
      seconds
      description
      rejectionNotes
      employee { id fullName }
      project { id name }
      access { ...AccessFields }
      availableEvents { ...EventFields }
    }
  `,
  [AccessFields, EventFields],
);

export type Entry = ResultOf<typeof EntryFields>;

export const EntriesQuery = graphql(
  `
    query TimeEntries($filter: TimeEntryFilter, $first: Int, $after: String) {
      page: timeEntries(filter: $filter, first: $first, after: $after) {
        nodes { ...EntryFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [EntryFields],
);
