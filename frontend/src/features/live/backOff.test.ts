import { expect, test } from "vitest";
import { backOff } from "./backOff";

test("the wait doubles, and never passes half a minute", () => {
  expect([0, 1, 2, 6, 5000].map((failures) => backOff(failures, 1))).toEqual([500, 1000, 2000, 30_000, 30_000]);
});

test("chance takes off at most half", () => {
  expect(backOff(1, 0)).toBe(500);
});
