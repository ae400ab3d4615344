import { expect, test } from "vitest";
import { describeRows, groupProblems } from "./groupProblems";

test("equal messages are grouped within a column, never across columns", () => {
  const at = (row: number | null, column: string | null) => ({ row, column, message: "Empty.", option: null });
  expect(groupProblems([at(null, null), at(2, "Date"), at(2, "Hours"), at(5, "Date")])).toMatchObject([
    { column: null, rows: [] },
    { column: "Date", rows: [2, 5] },
    { column: "Hours", rows: [2] },
  ]);
});

test("rows are told as runs, and the rest is counted", () => {
  expect(describeRows([])).toBe("Whole file");
  expect(describeRows([7])).toBe("Row 7");
  expect(describeRows([2, 3, 4, 9])).toBe("Rows 2–4, 9");
  expect(describeRows([2, 4, 6, 8, 9, 11, 12])).toBe("Rows 2, 4, 6, 8–9 and 2 more");
});
