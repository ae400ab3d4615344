import { Box, Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { DocumentInput } from "urql";
import { useLoad } from "@/lib/useLoad";
import { Loaded } from "./Loaded";
import { Rows } from "./Row";

type Connection<Node> = { nodes: Node[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
type Cursor = { after?: string | null };

type Props<Node, Variables> = {
  /** Takes `$after`, and names its connection `page`. */
  query: DocumentInput<{ page: Connection<Node> }, Variables>;
  variables: NoInfer<Variables>;
  empty?: ReactNode;
  /** Returns an `<li>` with a key. */
  children: (node: Node) => ReactNode;
};

/** A list that grows by a page at a time. */
export function Paged<Node, Variables extends Cursor>({ empty, ...props }: Props<Node, Variables>) {
  return (
    <Loaded load={useLoad(props.query, props.variables)}>
      {({ page }) =>
        page.nodes.length === 0 ? (
          empty
        ) : (
          <Rows>
            {page.nodes.map(props.children)}
            <NextPage key={JSON.stringify(props.variables)} {...props} previous={page} />
          </Rows>
        )
      }
    </Loaded>
  );
}

/** Each page follows the present end of the one before, so that a refresh neither drops nor repeats a row. */
function NextPage<Node, Variables extends Cursor>({
  previous,
  ...props
}: Props<Node, Variables> & { previous: Connection<Node> }) {
  const [wanted, setWanted] = useState(false);
  const { hasNextPage, endCursor } = previous.pageInfo;
  const load = useLoad(props.query, { ...props.variables, after: endCursor }, { pause: !wanted || !hasNextPage });
  if (!hasNextPage) return null;
  if (load.data) {
    return (
      <>
        {load.data.page.nodes.map(props.children)}
        <NextPage {...props} previous={load.data.page} />
      </>
    );
  }
  return (
    <Box component="li" p={4}>
      {wanted ? (
        <Loaded load={load}>{() => null}</Loaded>
      ) : (
        <Button variant="subtle" fullWidth onClick={() => setWanted(true)}>
          Show more
        </Button>
      )}
    </Box>
  );
}
