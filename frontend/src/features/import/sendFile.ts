import type { VariablesOf } from "gql.tada";
import { graphql } from "@/lib/graphql";
import { fetchFresh } from "@/lib/request";
import { upload } from "@/lib/upload";
import { ImportMutation } from "./report";

const ProgressQuery = graphql("query ImportProgress { importProgress { done total } }");

const pollEvery = 500;

/** The share of the file that has been sent, and then the rows that the server has handled. */
export type Progress = { sent: number; rows?: { done: number; total: number } };

export async function sendFile(
  variables: VariablesOf<typeof ImportMutation>,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
) {
  let answered = false;
  let arrived = false;

  async function poll() {
    await new Promise((resume) => setTimeout(resume, pollEvery));
    if (answered) return;
    const rows = (await fetchFresh(ProgressQuery, {})).data?.importProgress;
    // Another server may have answered, which knows nothing of this import.
    if (rows && !answered) onProgress({ sent: 1, rows });
    void poll();
  }

  function onSent(sent: number) {
    if (arrived) return;
    onProgress({ sent });
    arrived = sent === 1;
    if (arrived) void poll();
  }

  const { data, refusal } = await upload(ImportMutation, variables, { signal, onSent });
  answered = true;
  return { report: data?.importFile ?? undefined, refusal };
}
