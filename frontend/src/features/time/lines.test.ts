import { expect, test } from "vitest";
import { missingCopies } from "./copyWeek";
import { arrange, entryAt, type Line, type Placed } from "./lines";

const [monday, tuesday] = ["2026-08-31", "2026-09-01"];
const project = { id: "atlas", name: "Atlas" };
const entry = (id: string, date: string, description = "Inking"): Placed => ({ id, date, project, description });
const cells = (lines: Line[], entries: Placed[]) =>
  lines.map((line) => [monday, tuesday].map((day) => entryAt(line, day, entries)?.id ?? "-").join(""));

test("entries on one project and day each get a cell", () => {
  const entries = [entry("a", monday), entry("b", monday), entry("c", tuesday), entry("d", monday, "Proofs")];
  expect(cells(arrange([], entries), entries)).toEqual(["ac", "b-", "d-"]);
});

test("deleting an entry moves no other, and leaves its line", () => {
  const lines = arrange([], [entry("a", monday), entry("b", monday)]);
  const rest = [entry("b", monday)];
  expect(arrange(lines, rest)).toBe(lines);
  expect(cells(lines, rest)).toEqual(["--", "b-"]);
});

test("an entry that is moved onto another's day, or reworded, gets a line of its own", () => {
  const lines = arrange([], [entry("a", monday), entry("b", tuesday)]);
  const moved = [entry("a", monday), entry("b", monday)];
  expect(cells(arrange(lines, moved), moved)).toEqual(["a-", "b-"]);
  const reworded = [entry("a", monday), entry("b", tuesday, "Proofs")];
  expect(cells(arrange(lines, reworded), reworded)).toEqual(["a-", "-b"]);
});

test("copying a week adds only what is missing, twins included", () => {
  const lastWeek = [entry("a", "2026-08-24"), entry("b", "2026-08-24"), entry("c", "2026-08-25")];
  const copies = missingCopies(lastWeek, [entry("x", monday)]);
  expect(copies).toEqual([entry("b", monday), entry("c", tuesday)]);
  expect(missingCopies(lastWeek, [entry("x", monday), ...copies])).toEqual([]);
});
