import { expect, test } from "vitest";
import { outcomeOfAll } from "./appearance";

const byWildcard = {
  object: "Project",
  action: "read",
  effect: "PERMIT",
  byObject: "*",
  byAction: "*",
  narrowed: false,
} as const;
const denied = { ...byWildcard, action: "update", effect: "DENY", byObject: "Project", byAction: "update" } as const;

test("“All actions” shows the wildcard that decides the object's actions", () => {
  expect(outcomeOfAll([byWildcard])).toEqual({ ...byWildcard, action: "*" });
  expect(outcomeOfAll([byWildcard, denied])).toMatchObject({ effect: "PERMIT", narrowed: true });
  expect(outcomeOfAll([denied, undefined])).toBeUndefined();
});
