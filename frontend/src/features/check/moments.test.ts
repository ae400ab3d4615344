import { expect, test } from "vitest";
import { movesOf, stateAt } from "./moments";

const history = [
  { at: "2026-03-02T09:00:00Z", denied: false, fromState: null, toState: "pending" },
  { at: "2026-03-02T10:00:00Z", denied: true, fromState: "pending", toState: "rejected" },
  { at: "2026-03-02T11:00:00.000250Z", denied: false, fromState: "pending", toState: "approved" },
];

test("only a change of state that happened offers a moment", () => {
  expect(movesOf(history)).toMatchObject([{ to: "approved", justBefore: "2026-03-02T10:59:59.999Z" }]);
});

test("a record approved in the morning is approved by the day's end, and pending just before", () => {
  expect(stateAt(history, "2026-03-02T23:59:59.999Z")).toBe("approved");
  expect(stateAt(history, "2026-03-02T10:59:59.999Z")).toBe("pending");
  expect(stateAt(history)).toBe("approved");
});
