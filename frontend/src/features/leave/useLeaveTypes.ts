import type { ResultOf } from "gql.tada";
import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

export const LeaveTypesQuery = graphql("query LeaveTypes { leaveTypes { id key name hasBalance maxDays archived } }");

export type LeaveType = ResultOf<typeof LeaveTypesQuery>["leaveTypes"][number];

export function useLeaveTypes() {
  const types = useLoad(LeaveTypesQuery, {}).data?.leaveTypes ?? [];
  return {
    /** The types in use, as a select's options. */
    options: types.filter(({ archived }) => !archived).map(({ key, name }) => ({ value: key, label: name })),
    nameOf: (key: string) => types.find((type) => type.key === key)?.name ?? humanize(key),
  };
}
