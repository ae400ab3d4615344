import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const LeaveTypesQuery = graphql("query LeaveTypes { leaveTypes { id key name hasBalance } }");

export function useLeaveTypes() {
  const types = useLoad(LeaveTypesQuery, {}).data?.leaveTypes ?? [];
  return { types, nameOf: (key: string) => types.find((type) => type.key === key)?.name ?? humanize(key) };
}
