import { CombinedError } from "urql";
import { expect, test } from "vitest";
import { sendOnce } from "./idempotency";

const lost = { error: new CombinedError({ networkError: new Error("No answer came.") }) };
const refused = {
  error: new CombinedError({ graphQLErrors: [{ message: "No.", extensions: { code: "FORBIDDEN" } }] }),
};

async function keysOf(request: number, ...answers: { error?: CombinedError }[]) {
  const keys: string[] = [];
  await sendOnce(request, [0, 0], async (key) => answers[keys.push(key) - 1] ?? lost);
  return keys;
}

test("a lost answer is asked for again under its key, and a refusal is not", async () => {
  const [first, ...others] = await keysOf(1, lost, {});
  expect(others).toEqual([first]);
  const again = await keysOf(1, refused);
  expect(again).toHaveLength(1);
  expect(again).not.toContain(first);
});

test("a request in doubt keeps its key only until another is sent", async () => {
  const [first] = await keysOf(1);
  expect(await keysOf(1)).toEqual([first, first, first]);
  await keysOf(2, {});
  expect(await keysOf(1, {})).not.toContain(first);
});
