import { useFocusWithin, useMergedRef } from "@mantine/hooks";
import type { VariablesOf } from "gql.tada";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/Loaded";
import { Rows } from "@/components/Row";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { type Card, CardFields } from "./CandidateCard";
import { useNearView } from "./useNearView";

export const ColumnQuery = graphql(
  `
    query BoardColumn($filter: CandidateFilter, $after: String) {
      page: candidates(filter: $filter, orderBy: POSITION, first: 25, after: $after) {
        totalCount
        nodes { ...CardFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [CardFields],
);

type Props = VariablesOf<typeof ColumnQuery> & {
  draggedId?: string;
  /** Returns an `<li>` with a key. */
  children: (card: Card) => ReactNode;
};

/**
 * A page of a column's cards, and those after it, each loaded as it is scrolled to. A page far out of
 * view is an empty box that asks for nothing, so a long column costs no more to drag in or to refresh.
 */
export function CardPages({ after, ...props }: Props) {
  const view = useNearView(!after);
  const focus = useFocusWithin();
  const [holdsDragged, setHoldsDragged] = useState(false);
  const awake = view.near || focus.focused || holdsDragged;
  const load = useLoad(ColumnQuery, { filter: props.filter, after }, { pause: !awake });
  const page = load.data?.page;
  if (holdsDragged !== !!page?.nodes.some(({ id }) => id === props.draggedId)) setHoldsDragged(!holdsDragged);

  return (
    <>
      <div ref={useMergedRef(view.ref, focus.ref)} style={awake ? undefined : { height: view.height }}>
        {awake && <Loaded load={load}>{({ page }) => <Rows>{page.nodes.map(props.children)}</Rows>}</Loaded>}
      </div>
      {page?.pageInfo.hasNextPage && (
        <CardPages key={JSON.stringify(props.filter)} {...props} after={page.pageInfo.endCursor} />
      )}
    </>
  );
}
