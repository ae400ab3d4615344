import { Client, cacheExchange, type Exchange, fetchExchange, makeOperation, type Operation } from "urql";
import { pipe, tap } from "wonka";

const onScreen = new Map<number, Operation>();

function track(operation: Operation) {
  if (operation.kind === "query") onScreen.set(operation.key, operation);
  if (operation.kind === "teardown") onScreen.delete(operation.key);
}

// urql's mapExchange would not do: it keeps teardowns from its callback.
const trackQueries: Exchange =
  ({ forward }) =>
  (operations) =>
    pipe(operations, tap(track), forward);

export const client = new Client({
  url: "/graphql",
  exchanges: [trackQueries, cacheExchange, fetchExchange],
  requestPolicy: "cache-and-network",
  preferGetMethod: false,
});

let latestRefresh: Promise<unknown> = Promise.resolve();
let queued = false;

/**
 * Asks again for everything on screen. Any change can alter counts, balances and rights elsewhere,
 * and only the server knows which. Refreshes queue, so that none settles for an older one's answer;
 * one that has not begun yet serves all who ask meanwhile.
 */
export function refresh(): Promise<unknown> {
  if (queued) return latestRefresh;
  queued = true;
  latestRefresh = latestRefresh.then(() => {
    queued = false;
    return Promise.all([...onScreen.values()].map(askAgain));
  });
  return latestRefresh;
}

function askAgain(query: Operation) {
  const fresh = makeOperation("query", query, { ...query.context, requestPolicy: "network-only" });
  return client.executeRequestOperation(fresh).toPromise();
}
