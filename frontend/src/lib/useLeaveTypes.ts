import type { ResultOf } from "gql.tada";
import { humanize } from "./format";
import { graphql } from "./graphql";
import { useLoad } from "./useLoad";

export const LeaveTypesQuery = graphql("query LeaveTypes { leaveTypes { id key name hasBalance maxDays archived } }");

export type LeaveType = ResultOf<typeof LeaveTypesQuery>["leaveTypes"][number];

export function useLeaveTypes({ pause = false } = {}) {
  const types = useLoad(LeaveTypesQuery, {}, { pause }).data?.leaveTypes ?? [];
  return {
    /** The types in use, as a select's options. */
    options: types.filter(({ archived }) => !archived).map(({ key, name }) => ({ value: key, label: name })),
    isArchived: (key: string) => types.some((type) => type.key === key && type.archived),
    nameOf: (key: string) => types.find((type) => type.key === key)?.name ?? humanize(key),
  };
}
