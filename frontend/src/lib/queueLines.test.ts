import { expect, test } from "vitest";
import type { QueueItem } from "./queue";
import { linesOfQueue, type QueueResult } from "./queueLines";

const action = { event: "approve", label: "Approve", done: "approved", color: "green" };
const item = (who: string, version = 1): QueueItem => ({
  id: who,
  version,
  who,
  availableEvents: [],
  figure: null,
  day: null,
  facts: [],
});
const decided = (who: string, refusal?: string) =>
  new Map<string, QueueResult>([[who, { object: "Expense", item: item(who), action, refusal }]]);
const shown = (...args: Parameters<typeof linesOfQueue>) =>
  linesOfQueue(...args).map(({ item, waits, result }) => [item.who, waits, !!result]);

test("a decided record keeps its place, in its own queue only", () => {
  expect(shown("Expense", [item("Cy"), item("Al")], decided("Bo"))).toEqual([
    ["Al", true, false],
    ["Bo", false, true],
    ["Cy", true, false],
  ]);
  expect(shown("TimeEntry", [], decided("Bo"))).toEqual([]);
});

test("a refused record waits on, unless someone else has decided it", () => {
  expect(shown("Expense", [item("Bo")], decided("Bo", "No."))).toEqual([["Bo", true, true]]);
  expect(shown("Expense", [], decided("Bo", "No."))).toEqual([["Bo", false, true]]);
});

test("a record that is submitted again waits again", () => {
  expect(shown("Expense", [item("Bo", 4)], decided("Bo"))).toEqual([["Bo", true, false]]);
});
