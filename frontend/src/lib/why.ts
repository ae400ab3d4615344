import { useSyncExternalStore } from "react";

/** An action on a record, and its name in people's words. */
export type Question = { recordId: string; action: string; label: string };

let asked: Question | undefined;
const listeners = new Set<() => void>();

/** Opens the explanation. It is kept here because it outlives what asks for it, such as a notification. */
export function askWhy(question: Question | undefined) {
  asked = question;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useQuestion = () => useSyncExternalStore(subscribe, () => asked);
