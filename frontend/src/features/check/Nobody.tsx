import { Button, Stack } from "@mantine/core";
import { IconUserOff } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { filtersAt } from "./AsOf";
import { movesOf, stateAt } from "./moments";

const MomentsQuery = graphql(`
  query RecordMoments($recordId: ID!) {
    node(id: $recordId) { __typename id ... on Stateful { history { id at denied fromState toState } } }
    lifecycles { object states { name label } events { name label from } }
  }
`);

type Props = { recordId: string; action: string; at?: string };

/** Why nobody can act, where the record's state explains it, with the moments when its state allowed the action. */
export function Nobody({ recordId, action, at }: Props) {
  const [, setFilters] = useFilters();
  return (
    <Loaded load={useLoad(MomentsQuery, { recordId })}>
      {({ node, lifecycles }) => {
        const history = node && "history" in node ? node.history : [];
        const lifecycle = lifecycles.find(({ object }) => object === node?.__typename);
        const event = lifecycle?.events.find(({ name }) => name === action);
        const label = (state: string) => lifecycle?.states.find(({ name }) => name === state)?.label ?? state;

        function reason() {
          const [first, state] = [history[0], stateAt(history, at)];
          if (at && first && Date.parse(at) < Date.parse(first.at)) return "The record did not exist yet.";
          if (!event || !state || event.from.includes(state))
            return "Choose a person to see which check stands in the way.";
          return `The record ${at ? "was" : "is"} “${label(state)}”${at ? " at that moment" : ""}, and “${event.label}” is not possible in that state.`;
        }

        const moves = movesOf(history).filter(
          ({ from, justBefore }) => justBefore !== at && (!event || event.from.includes(from)),
        );
        return (
          <EmptyState icon={IconUserOff} title="Nobody" hint={reason()}>
            <Stack gap={6} maw="100%">
              {moves.map((move) => (
                <Button
                  key={`${move.at} ${move.to}`}
                  variant="default"
                  onClick={() => setFilters(filtersAt(move.justBefore))}
                >
                  Just before it became “{label(move.to)}” · {formatInstant(move.at)}
                </Button>
              ))}
            </Stack>
          </EmptyState>
        );
      }}
    </Loaded>
  );
}
