import type { OperationResult } from "urql";
import { refusalOf } from "./refusal";

type Answer = Pick<OperationResult, "error">;

/** The latest request that may or may not have been carried out. */
let inDoubt: { request: number; key: string } | undefined;

// crypto.randomUUID is missing on plain HTTP.
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

const isLost = ({ error }: Answer) => error !== undefined && refusalOf(error).code === "UNAVAILABLE";

/**
 * Sends a mutation under one Idempotency-Key, and again after each pause for as long as no answer comes.
 * If none ever does, and the person's next act is the same request, that has the same key.
 */
export async function sendOnce<A extends Answer>(
  request: number,
  pauses: number[],
  attempt: (key: string) => Promise<A>,
): Promise<A> {
  const key = inDoubt?.request === request ? inDoubt.key : newKey();
  inDoubt = undefined;
  let answer = await attempt(key);
  for (const pause of pauses) {
    if (!isLost(answer)) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    answer = await attempt(key);
  }
  if (isLost(answer)) inDoubt = { request, key };
  return answer;
}
