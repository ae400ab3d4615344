import { useRef } from "react";
import { type AnyVariables, type DocumentInput, useQuery } from "urql";
import { type Refusal, refusalOf } from "./refusal";

/** With neither data nor a refusal, the query is still loading. */
export type Load<Data> = { data?: Data; refusal?: Refusal };

/**
 * Keeps a query on screen. When a refresh cannot reach the server the last answer stays,
 * so that an open form is not torn down. Pause it where the viewer lacks the permission.
 */
export function useLoad<Data, Variables extends AnyVariables>(
  query: DocumentInput<Data, Variables>,
  variables: NoInfer<Variables>,
  { pause = false } = {},
): Load<Data> {
  const [{ data, error, operation }] = useQuery<Data, AnyVariables>({ query, variables, pause });
  const last = useRef<{ key?: number; data?: Data }>({});
  if (!error) {
    if (data) last.current = { key: operation?.key, data };
    return { data };
  }
  const refusal = refusalOf(error);
  const canKeep = refusal.code === "UNAVAILABLE" && last.current.key === operation?.key;
  return canKeep ? { data: last.current.data } : { refusal };
}
