import { expect, test } from "vitest";
import { daysIn, type Schedule, scheduleOf, weekOf } from "./schedule";

test("a schedule survives the form, and its halves count as halves", () => {
  const schedule: Schedule = {
    fullDays: ["MONDAY", "SUNDAY"],
    mornings: ["FRIDAY"],
    afternoons: ["TUESDAY", "SATURDAY"],
  };
  expect(scheduleOf(weekOf(schedule))).toEqual(schedule);
  expect(daysIn(weekOf(schedule))).toBe(3.5);
});
