import { Button, Text } from "@mantine/core";
import type { ResultOf } from "gql.tada";
import { useState } from "react";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { ChangeLines } from "./ChangeLines";
import classes from "./History.module.css";

export const HistoryFields = graphql(`
  fragment HistoryFields on Event {
    id
    object
    label
    recordName
    at
    denied
    actor { name onBehalfOf }
    changes { field label from to fromName toName }
  }
`);

type Event = ResultOf<typeof HistoryFields>;

const shownAtFirst = 12;

/** Log entries, given newest first. */
export function History({ events }: { events: Event[] }) {
  const [showsAll, setShowsAll] = useState(false);
  if (events.length === 0) return <Text c="dimmed">Nothing has happened yet.</Text>;
  const shown = showsAll ? events : events.slice(0, shownAtFirst);
  return (
    <>
      <ol className={classes.history}>
        {shown.map((event) => (
          <Entry key={event.id} event={event} />
        ))}
      </ol>
      {shown.length < events.length && (
        <Button variant="subtle" fullWidth mt="sm" onClick={() => setShowsAll(true)}>
          Show earlier
        </Button>
      )}
    </>
  );
}

function Entry({ event }: { event: Event }) {
  return (
    <li className={classes.event}>
      <Text fw={500}>{event.denied ? `Refused: ${event.label}` : event.label}</Text>
      <Text size="xs" c="dimmed">
        {event.actor.name}
        {event.actor.onBehalfOf && `, on behalf of ${event.actor.onBehalfOf}`} ·{" "}
        <time dateTime={event.at}>{formatInstant(event.at)}</time>
      </Text>
      <ChangeLines changes={event.changes} />
    </li>
  );
}
