import { expect, test } from "vitest";
import { groupRows } from "./grid";

const objects = [
  { name: "Candidate", label: "Candidates", module: "Hiring", actions: [{ name: "make_offer", label: "Make offer" }] },
  { name: "Project", label: "Projects", module: "Time", actions: [{ name: "read", label: "Read" }] },
];

const labels = (search?: string) => groupRows(objects, search).flatMap(({ rows }) => rows.map((row) => row.fullLabel));

test("each object, and the whole grid, starts with its wildcard", () => {
  expect(labels()).toEqual([
    "Everything: All actions",
    "Candidates: All actions",
    "Candidates: Make offer",
    "Projects: All actions",
    "Projects: Read",
  ]);
});

test("the filter takes words of the module, the object and the action, in any order", () => {
  expect(labels("OFFER hiring")).toEqual(["Candidates: Make offer"]);
  expect(labels("offer time")).toEqual([]);
});
