import { expect, test } from "vitest";
import { parseDuration, writeDuration } from "./duration";

test.each(["1:30", "1.5", "1,5", "90m", "1h 30m", " 1.5H ", "90 min"])("%j is an hour and a half", (text) => {
  expect(parseDuration(text)).toBe(5400);
});

test.each(["", " ", "soon", "1:75", "-1", "1.5.5", "h"])("%j is not a duration", (text) => {
  expect(parseDuration(text)).toBeUndefined();
});

test.each([1, 60, 1200, 3661, 86_400])("%i seconds survive being edited", (seconds) => {
  expect(parseDuration(writeDuration(seconds))).toBe(seconds);
});
