import type { ResultOf } from "gql.tada";
import { History, type HistoryFields } from "@/components/History";
import { Panel } from "@/components/Panel";

type Event = ResultOf<typeof HistoryFields>;

/** A position is a number that means nothing to people. */
function withoutPosition(event: Event): Event {
  const changes = event.changes.filter(({ field }) => field !== "position");
  const onlyMoved = event.changes.length === 1 && changes.length === 0 && event.changes[0]?.from !== null;
  return { ...event, changes, label: onlyMoved ? "Moved within the column" : event.label };
}

export function CandidateHistory({ events }: { events: Event[] }) {
  return (
    <Panel title="History" padded>
      <History events={events.map(withoutPosition).toReversed()} />
    </Panel>
  );
}
