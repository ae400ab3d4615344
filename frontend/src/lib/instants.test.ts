import { expect, test } from "vitest";
import { dayIn, endOfDay, instantOf, localOf, startOfDay } from "./instants";

test("a local time survives the trip through an instant", () => {
  expect(localOf(instantOf("2026-03-01T09:30") ?? "")).toBe("2026-03-01T09:30");
  expect(localOf(startOfDay("2026-03-01") ?? "")).toBe("2026-03-01T00:00");
  expect(localOf(endOfDay("2026-03-01") ?? "")).toBe("2026-03-01T23:59");
});

test("what is not a time gives none", () => {
  expect(instantOf("")).toBeUndefined();
  expect(localOf("")).toBe("");
  expect(endOfDay("2026-02-30")).toBeUndefined();
});

test("an instant's day depends on the time zone", () => {
  expect(dayIn("Europe/Berlin", "2026-03-01T23:30:00Z")).toBe("2026-03-02");
  expect(dayIn("America/Los_Angeles", "2026-03-01T23:30:00Z")).toBe("2026-03-01");
});
