import type { VariablesOf } from "gql.tada";
import type { ReactNode } from "react";
import { Paged } from "@/components/Paged";
import { graphql } from "@/lib/graphql";
import { RequestFields, RequestRow } from "./RequestRow";

const RequestsQuery = graphql(
  `
    query LeaveRequests($filter: LeaveRequestFilter, $first: Int, $after: String) {
      page: leaveRequests(filter: $filter, first: $first, after: $after) {
        nodes { ...RequestFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [RequestFields],
);

type Props = {
  filter: NonNullable<VariablesOf<typeof RequestsQuery>["filter"]>;
  first?: number;
  /** The viewer's own requests, which need no name on each row. */
  own?: boolean;
  empty: ReactNode;
};

export function RequestList({ filter, first = 30, own, empty }: Props) {
  return (
    <Paged query={RequestsQuery} variables={{ filter, first }} empty={empty}>
      {(request) => <RequestRow key={request.id} request={request} own={own} waiting={!!filter.awaitingMe} />}
    </Paged>
  );
}
