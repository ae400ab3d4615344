import { expect, test } from "vitest";
import { layOut } from "./layout";

const step = (name: string, from: string[], to: string) => ({ name, label: name, from, to });

const { arrows, frame } = layOut(
  ["pending", "approved", "rejected", "cancelled"],
  [
    step("approve", ["pending"], "approved"),
    step("wave through", ["pending"], "approved"),
    step("reject", ["pending"], "rejected"),
    step("cancel", ["pending", "approved"], "cancelled"),
    step("reopen", ["cancelled"], "pending"),
  ],
);

test("only the first step to the next state goes straight down", () => {
  expect(arrows.filter(({ x }) => x === 0).map(({ name }) => name)).toEqual(["approve"]);
});

test("a step has a path from each state that it leaves", () => {
  expect(arrows.find(({ name }) => name === "cancel")?.paths).toHaveLength(2);
});

test("labels stay inside the frame, and clear of other steps' lanes", () => {
  const spans = arrows.toSorted((a, b) => a.x - b.x).flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
  const edges = [frame.x, ...spans, frame.x + frame.width];
  expect(edges).toEqual(edges.toSorted((a, b) => a - b));
});
