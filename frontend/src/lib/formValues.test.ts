import { expect, test } from "vitest";
import { changedValues } from "./formValues";

test("an update names only what changed, and clears what was emptied", () => {
  const before = { name: "Ada", phone: "123", title: "", active: true };
  const after = { name: "Ada", phone: "", title: "Chemist", active: false };
  expect(changedValues(before, after)).toEqual({ phone: null, title: "Chemist", active: false });
  expect(changedValues(before, before)).toEqual({});
});
