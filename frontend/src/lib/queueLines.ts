import type { QueueAction, QueueItem } from "./queue";

/** What became of an action on one record of the queue of `object`. */
export type QueueResult = { object: string; item: QueueItem; action: QueueAction; refusal?: string };

export type QueueLine = { object: string; item: QueueItem; waits: boolean; result?: QueueResult };

/**
 * A queue's records by person and day. Those that were acted on keep their place, with their result,
 * so that nothing slides under the pointer. A record that comes back changed starts afresh.
 */
export function linesOfQueue(object: string, items: QueueItem[], results: Map<string, QueueResult>): QueueLine[] {
  const listed = items.map((item) => {
    const known = results.get(item.id);
    const result = known?.item.version === item.version ? known : undefined;
    return { object, item, result, waits: !result || !!result.refusal };
  });
  const gone = [...results.values()]
    .filter((result) => result.object === object && !items.some(({ id }) => id === result.item.id))
    .map((result) => ({ object, item: result.item, result, waits: false }));
  const order = ({ item }: QueueLine) => [item.who, item.day, item.id].join(" ");
  return [...listed, ...gone].sort((a, b) => order(a).localeCompare(order(b)));
}
