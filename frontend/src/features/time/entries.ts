import type { ResultOf } from "gql.tada";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { AccessFields, EventFields } from "@/lib/record";
import { useCan, useCanForOthers, useViewer } from "@/lib/viewer";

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

export const CreateMutation = graphql(`
  mutation LogTime($input: TimeEntryInput!) { createTimeEntry(input: $input) { id } }
`);

export const UpdateMutation = graphql(`
  mutation UpdateTimeEntry($id: ID!, $input: TimeEntryChanges!, $expectedVersion: Int) {
    updateTimeEntry(id: $id, input: $input, expectedVersion: $expectedVersion) { id }
  }
`);

export const DeleteMutation = graphql("mutation DeleteTimeEntry($id: ID!) { deleteTimeEntry(id: $id) }");

export const countEntries = (count: number) => formatCount(count, "entry", "entries");

/** What logging time for an employee takes: whether the viewer may, and how the input names them. */
export function useLoggingFor(employeeId: string | undefined) {
  const own = useViewer().employee?.id === employeeId;
  const [can, canForOthers] = [useCan(), useCanForOthers()];
  const allowed = !!employeeId && (own ? can : canForOthers)("TimeEntry", "create");
  return { allowed, owner: own ? {} : { employeeId } };
}
