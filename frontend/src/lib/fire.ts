import { graphql } from "./graphql";
import type { AvailableEvent } from "./record";
import { mutate, type Outcome } from "./request";

const FireMutation = graphql(`
  mutation FireMany($event: String!, $ids: [ID!]!, $note: String) {
    fire(event: $event, ids: $ids, note: $note) { id message }
  }
`);

type Target = { id: string; availableEvents: AvailableEvent[] };

export const eventOf = ({ availableEvents }: Target, event: string) =>
  availableEvents.find(({ name }) => name === event);

/**
 * Fires one event on many records, and gives the reason for each that was refused, by id.
 * Those that the server has already said are blocked are not sent.
 */
export async function fireMany(event: string, records: Target[], note?: string): Promise<Outcome<Map<string, string>>> {
  const refused = new Map<string, string>();
  for (const record of records) {
    const offer = eventOf(record, event);
    if (!offer?.allowed) refused.set(record.id, offer?.reasons.join(" ") ?? "This is no longer possible.");
  }
  const ids = records.map(({ id }) => id).filter((id) => !refused.has(id));
  if (ids.length === 0) return { data: refused };

  const { data, refusal } = await mutate(FireMutation, { event, ids, note });
  if (refusal) return { refusal };
  for (const { id, message } of data.fire ?? []) if (message) refused.set(id, message);
  return { data: refused };
}
