import { type AnyVariables, createRequest, type DocumentInput, type OperationResult } from "urql";
import { client, refresh } from "./client";
import { sendOnce } from "./idempotency";
import { type Refusal, refusalOf } from "./refusal";

export type Outcome<Data = unknown> = { data: Data; refusal?: undefined } | { data?: undefined; refusal: Refusal };

const pauses = [300, 1000, 2000];
const unanswered = new Set<Promise<unknown>>();

/** Runs a mutation, and resolves once the screen shows its result. */
export async function mutate<Data, Variables extends AnyVariables>(
  mutation: DocumentInput<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Outcome<Data>> {
  const outcome = await send(mutation, variables);
  await refresh();
  return outcome;
}

/** Runs a mutation without refreshing, for callers that leave the page next. */
export async function send<Data, Variables extends AnyVariables>(
  mutation: DocumentInput<Data, Variables>,
  variables: NoInfer<Variables>,
  fetch?: typeof globalThis.fetch,
): Promise<Outcome<Data>> {
  // An upload with a fetch of its own can be stopped, which must not start it again.
  const answer = sendOnce(createRequest(mutation, variables).key, fetch ? [] : pauses, (key) =>
    client.mutation(mutation, variables, { fetch, fetchOptions: { headers: { "Idempotency-Key": key } } }).toPromise(),
  );
  unanswered.add(answer);
  return outcomeOf(await answer.finally(() => unanswered.delete(answer)));
}

/** Resolves once the mutations that are now under way have their answers. */
export const mutationsAnswered = () => Promise.all(unanswered);

/** Runs a query once, past the cache. */
export async function fetchFresh<Data, Variables extends AnyVariables>(
  query: DocumentInput<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Outcome<Data>> {
  return outcomeOf(await client.query(query, variables, { requestPolicy: "network-only" }));
}

export function outcomeOf<Data>({ data, error }: Pick<OperationResult<Data>, "data" | "error">): Outcome<Data> {
  return data && !error ? { data } : { refusal: refusalOf(error) };
}
