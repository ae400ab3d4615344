import type { AnyVariables, DocumentInput } from "urql";
import { type Outcome, send } from "./request";

type Watch = { signal: AbortSignal; onSent: (share: number) => void };

/** Sends a mutation with a file, and tells what share of it has left. Once aborted, it resolves as unreachable. */
export function upload<Data, Variables extends AnyVariables>(
  mutation: DocumentInput<Data, Variables>,
  variables: NoInfer<Variables>,
  watch: Watch,
): Promise<Outcome<Data>> {
  return send(mutation, variables, (url, init) => post(String(url), init, watch));
}

// fetch cannot report an upload's progress.
function post(url: string, init: RequestInit | undefined, { signal, onSent }: Watch) {
  return new Promise<Response>((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "blob";
    for (const [name, value] of new Headers(init?.headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }) => onSent(total ? loaded / total : 0);
    request.upload.onload = () => onSent(1);
    request.onloadend = () => {
      if (request.status === 0) return reject(new Error("No answer came."));
      const headers = { "Content-Type": request.getResponseHeader("Content-Type") ?? "" };
      resolve(new Response(request.response, { status: request.status, headers }));
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(init?.body as XMLHttpRequestBodyInit);
  });
}
