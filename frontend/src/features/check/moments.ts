type Entry = { at: string; denied: boolean; fromState: string | null; toState: string | null };

/** A record's changes of state, oldest first, each with the last instant before it. */
export function movesOf(history: Entry[]) {
  return history.flatMap(({ at, denied, fromState: from, toState: to }) =>
    !denied && from && to && from !== to ? [{ at, from, to, justBefore: new Date(Date.parse(at) - 1).toJSON() }] : [],
  );
}

/** The state that a record was in at an instant, or is in now. */
export function stateAt(history: Entry[], instant?: string): string | undefined {
  const next = instant ? movesOf(history).find(({ at }) => Date.parse(at) > Date.parse(instant)) : undefined;
  return next?.from ?? history.findLast(({ denied, toState }) => !denied && toState)?.toState ?? undefined;
}
