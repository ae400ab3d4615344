import { expect, test } from "vitest";
import { addMonths, daysOf, lastDayOf } from "./months";

test("months step across years, from any of their days", () => {
  expect(addMonths("2026-12-31", 2)).toBe("2027-02-01");
  expect(addMonths("2026-01-01", -1)).toBe("2025-12-01");
});

test("a month knows its days, in a leap year too", () => {
  expect(lastDayOf("2028-02-01")).toBe("2028-02-29");
  expect(daysOf("2026-02-10")).toHaveLength(28);
});
