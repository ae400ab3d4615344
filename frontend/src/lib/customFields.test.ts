import { expect, test } from "vitest";
import { customChanges, describeCustom } from "./customFields";

const remote = { key: "remote", type: "BOOLEAN" } as const;
const desk = { key: "desk", type: "NUMBER" } as const;

test("no and zero are values, and an absent key is empty", () => {
  expect(describeCustom(remote, { remote: false })).toBe("No");
  expect(describeCustom(desk, { desk: 0 })).toBe("0");
  expect(describeCustom(desk, null)).toBe("");
  expect(describeCustom({ key: "constructor", type: "TEXT" }, {})).toBe("");
});

test("an input names only the keys that changed", () => {
  const before = { remote: "true", desk: "4", note: "Left-handed" };
  expect(customChanges([remote, desk], before, { ...before, remote: "false", desk: "" })).toEqual({
    customFields: { remote: false, desk: null },
  });
  expect(customChanges([remote, desk], before, before)).toEqual({});
});
