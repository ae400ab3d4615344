import { expect, test } from "vitest";
import { isNarrowed, nextSetting, type Setting, toInput } from "./setting";

const where = { field: "status", operator: "EQ", value: "OFFER" };
const narrow: Setting = {
  effect: "PERMIT",
  covers: [{ scope: "team", where, fields: ["fullName"], masked: ["email"], summary: "Their team" }],
};

test("an unset cell cycles through permit and deny of everything", () => {
  const permit = nextSetting(null);
  const deny = nextSetting(permit);
  expect(toInput(permit)).toEqual({ effect: "PERMIT", covers: [{ scope: "all" }] });
  expect(toInput(deny)).toEqual({ effect: "DENY", covers: [{ scope: "all" }] });
  expect(toInput(nextSetting(deny))).toEqual({ effect: null });
  expect(isNarrowed(permit)).toBe(false);
});

test("denying a narrowed cell keeps its records and drops its fields", () => {
  expect(isNarrowed(narrow)).toBe(true);
  expect(toInput(nextSetting(narrow))).toEqual({ effect: "DENY", covers: [{ scope: "team", where }] });
});

test("going full circle restores a narrowed cell exactly", () => {
  const unset = nextSetting(nextSetting(narrow));
  expect(nextSetting(unset, narrow.covers)).toEqual(narrow);
});
