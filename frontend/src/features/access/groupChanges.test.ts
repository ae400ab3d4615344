import { expect, test } from "vitest";
import { groupChanges } from "./groupChanges";

const change = (name: string, detail: string) => ({ user: { name }, object: "Project", action: "read", detail });

test("people are gathered only where the change is the same for them", () => {
  const groups = groupChanges([change("Ada", "all"), change("Bo", "their own"), change("Cy", "all")]);
  expect(groups.map(({ names }) => names)).toEqual([["Ada", "Cy"], ["Bo"]]);
});
