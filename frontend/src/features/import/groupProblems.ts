import { formatNumber } from "@/lib/format";
import { inWords } from "./inWords";
import type { Problem } from "./report";

export type ProblemGroup = Omit<Problem, "row"> & { key: string; rows: number[] };

/** Problems that differ only in their row become one, in the order of their first rows. */
export function groupProblems(problems: Problem[]): ProblemGroup[] {
  const groups = new Map<string, ProblemGroup>();
  for (const { row, column, message, option } of problems) {
    const key = JSON.stringify([column, message, option]);
    const group = groups.get(key) ?? { key, column, message: inWords(message), option, rows: [] };
    groups.set(key, group);
    if (row !== null) group.rows.push(row);
  }
  return [...groups.values()];
}

const maxRuns = 4;

/** Such as "Rows 2–40, 44, 47, 50 and 12 more". */
export function describeRows(rows: number[]): string {
  if (rows.length === 0) return "Whole file";
  const runs: { first: number; last: number }[] = [];
  let named = 0;
  for (const row of rows) {
    const run = runs.at(-1);
    if (run && row <= run.last + 1) run.last = row;
    else if (runs.length < maxRuns) runs.push({ first: row, last: row });
    else break;
    named++;
  }
  const list = runs.map(({ first, last }) => (first === last ? first : `${first}–${last}`)).join(", ");
  const more = named < rows.length ? ` and ${formatNumber(rows.length - named)} more` : "";
  return `${rows.length === 1 ? "Row" : "Rows"} ${list}${more}`;
}
