import { createClient } from "graphql-ws";

const tokenEnded = 4403;
const pingEvery = 20_000;
const patience = 10_000;

type Listener = {
  /** Whether to ask for events, or only to learn when the token ends. */
  subscribes: boolean;
  onListening: () => void;
  onChange: () => void;
  onLost: (why: "token" | "connection") => void;
};

/** Opens one connection, which lasts until it is lost or the returned function is called. */
export function listen({ subscribes, onListening, onChange, onLost }: Listener): () => void {
  let ended = false;
  let silence: number | undefined;

  function end() {
    ended = true;
    clearTimeout(silence);
    // It rejects when the connection was never made, which leaves nothing to close.
    Promise.resolve(client.dispose()).catch(() => {});
  }

  function lose(cause?: unknown) {
    if (ended) return;
    end();
    const code = cause instanceof Object && "code" in cause && cause.code;
    onLost(code === tokenEnded ? "token" : "connection");
  }

  const client = createClient({
    url: `${location.origin.replace(/^http/, "ws")}/graphql`,
    lazy: false,
    retryAttempts: 0,
    keepAlive: pingEvery,
    connectionAckWaitTimeout: patience,
    onNonLazyError: lose,
    on: {
      connected: () => ended || onListening(),
      closed: lose,
      // A connection that died without a word shows only by not answering.
      ping(received) {
        if (!received) silence = window.setTimeout(lose, patience);
      },
      pong: (received) => received && clearTimeout(silence),
    },
  });

  if (subscribes) {
    client.subscribe<{ events: { denied: boolean } }>(
      { query: "subscription Changes { events { denied } }" },
      // A denial changes nothing, and asking again because of one could cause the next.
      { next: ({ data }) => data?.events.denied || onChange(), error: lose, complete: lose },
    );
  }
  return end;
}
