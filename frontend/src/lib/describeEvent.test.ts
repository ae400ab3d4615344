import { expect, test } from "vitest";
import { describeEvent } from "./describeEvent";

const objects = [
  { name: "Candidate", label: "Candidates", module: "Hiring", actions: [{ name: "make_offer", label: "Make offer" }] },
];
const cell = { object: "Policy", label: "Changed", recordName: "Candidate × make_offer for team_lead" };

test.each([
  ["Denied", [{ field: "effect", to: "deny" }]],
  ["Unset", [{ field: "effect", to: null }]],
  ["Changed", []],
])("a cell reads as %s, in people's words", (verb, changes) => {
  expect(describeEvent({ ...cell, changes }, objects)).toBe(`${verb} · Candidates: Make offer for Team lead`);
});

test("anything else keeps the log's own words", () => {
  const event = { object: "RoleAssignment", label: "Assigned", recordName: "team_lead for Ada", changes: [] };
  expect(describeEvent(event, objects)).toBe("Assigned · Team lead for Ada");
});

test("a name that somebody typed stays as typed", () => {
  const event = { object: "ApiKey", label: "Created", recordName: "k_1", changes: [] };
  expect(describeEvent(event, objects)).toBe("Created · k_1");
});
