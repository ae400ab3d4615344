import { Text } from "@mantine/core";
import type { ResultOf } from "gql.tada";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { describeChange } from "./describeChange";
import classes from "./History.module.css";

export const HistoryFields = graphql(`
  fragment HistoryFields on Event {
    id
    action
    label
    recordName
    at
    denied
    actor { name }
    changes { field label from to fromName toName }
  }
`);

type Props = { events: ResultOf<typeof HistoryFields>[]; withNames?: boolean };

/** Log entries, in the order given. `withNames` is for a list that spans several records. */
export function History({ events, withNames }: Props) {
  if (events.length === 0) return <Text c="dimmed">Nothing has happened yet.</Text>;
  return (
    <ol className={classes.history}>
      {events.map((event) => (
        <li key={event.id} className={classes.event}>
          <Text fw={500}>
            {event.denied ? `Refused: ${event.label}` : event.label}
            {withNames && event.recordName && ` · ${event.recordName}`}
          </Text>
          <Text size="xs" c="dimmed">
            {event.actor.name} · <time dateTime={event.at}>{formatInstant(event.at)}</time>
          </Text>
          {event.changes.map((change) => {
            const words = describeChange(change);
            return (
              words && (
                <Text key={change.field} size="sm" lineClamp={2} mt={2}>
                  <Text span inherit c="dimmed">
                    {change.label}:
                  </Text>{" "}
                  {words}
                </Text>
              )
            );
          })}
        </li>
      ))}
    </ol>
  );
}
