import { expect, test } from "vitest";
import type { Absence } from "@/lib/absence";
import { halvesOf, lanesOf } from "./lanes";

const day = { startDate: "2026-06-10", endDate: "2026-06-10", startsAtNoon: false, endsAtNoon: false };

test("a day takes two halves, and a morning or an afternoon one", () => {
  expect(halvesOf(day, "2026-06-01")).toMatchObject({ start: 18, end: 20 });
  expect(halvesOf({ ...day, endsAtNoon: true }, "2026-06-01")).toMatchObject({ start: 18, end: 19 });
  expect(halvesOf({ ...day, startsAtNoon: true }, "2026-06-01")).toMatchObject({ start: 19, end: 20 });
});

test("leave is cut at the month's edges, where its half days do not apply", () => {
  const long = { startDate: "2026-05-28", endDate: "2026-07-02", startsAtNoon: true, endsAtNoon: true };
  expect(halvesOf(long, "2026-06-01")).toEqual({ start: 0, end: 60, runsIn: true, runsOn: true });
  expect(halvesOf(long, "2026-08-01")).toBeUndefined();
});

test("each person has one lane, and the viewer's comes first", () => {
  const of = (name: string): Absence => ({
    ...day,
    id: name,
    status: "APPROVED",
    leaveType: null,
    employee: { id: name, fullName: name },
  });
  expect(lanesOf(["Bo", "Zed", "Al", "Bo"].map(of), "Zed").map(({ key }) => key)).toEqual(["Zed", "Al", "Bo"]);
});
