import { expect, test } from "vitest";
import { periodsBetween } from "./periods";

test("months of any length follow each other, across New Year", () => {
  expect(periodsBetween("MONTH", "2025-12-31", "2026-03-01")).toEqual([
    "2025-12-01",
    "2026-01-01",
    "2026-02-01",
    "2026-03-01",
  ]);
});

test("a week goes by its Monday, even when that is before the first day", () => {
  expect(periodsBetween("WEEK", "2026-09-01", "2026-09-07")).toEqual(["2026-08-31", "2026-09-07"]);
});

test("days in the wrong order span nothing", () => {
  expect(periodsBetween("DAY", "2026-09-02", "2026-09-01")).toEqual([]);
});
