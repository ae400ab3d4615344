import { expect, test } from "vitest";
import { dayInYear, nameOfYear } from "./leaveYear";

test("a leave year is named by the years that it touches", () => {
  expect(nameOfYear({ yearStart: "2026-01-01", yearEnd: "2026-12-31" })).toBe("2026");
  expect(nameOfYear({ yearStart: "2026-04-01", yearEnd: "2027-03-31" })).toBe("2026/27");
});

test("a past year is seen from its end, a coming one from its start, and this one from today", () => {
  expect(dayInYear("2026-04-01", -1, "2026-06-10")).toBe("2026-03-31");
  expect(dayInYear("2026-04-01", 1, "2026-06-10")).toBe("2027-04-01");
  expect(dayInYear("2025-04-01", 1, "2026-06-10")).toBe("2026-06-10");
});
