import { afterEach, expect, test, vi } from "vitest";
import { addDays, isDay, mondayOf } from "./days";

afterEach(() => vi.unstubAllEnvs());

test.each(["Pacific/Kiritimati", "Pacific/Pago_Pago", "Europe/Berlin"])("days do not shift in %s", async (zone) => {
  vi.stubEnv("TZ", zone);
  vi.resetModules();
  const days = await import("./days");
  expect(days.formatDay("2027-03-28")).toContain("28");
  expect(days.addDays("2027-03-28", 1)).toBe("2027-03-29");
});

test("adding days crosses months, years and leap days", () => {
  expect(addDays("2028-02-28", 1)).toBe("2028-02-29");
  expect(addDays("2027-01-01", -1)).toBe("2026-12-31");
});

test("a week runs from Monday to Sunday", () => {
  expect(mondayOf("2027-01-03")).toBe("2026-12-28");
  expect(mondayOf("2027-01-04")).toBe("2027-01-04");
});

test("only real days are days", () => {
  expect(isDay("2028-02-29")).toBe(true);
  expect(["2027-02-29", "2027-13-01", "soon", undefined].filter(isDay)).toEqual([]);
});
