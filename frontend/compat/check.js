// Fails when the served schema breaks the promised one. Otherwise --promise makes it the promised one.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { breakingChanges } from "./breaking.js";

const promisedFile = new URL("../../internal/release/promised/schema.graphql", import.meta.url);
const currentFile = new URL("../../graph/generated/schema.graphql", import.meta.url);
const heading = "# What clients may rely on. Only `make promise` writes this file.\n";

const { values } = parseArgs({ options: { promise: { type: "boolean" } } });
const current = readFileSync(currentFile, "utf8");
const changes = breakingChanges(readFileSync(promisedFile, "utf8"), current);

if (changes.length > 0) {
  console.error("The schema breaks what has been promised to clients:\n");
  for (const change of changes) console.error(`  ${change}`);
  console.error("\nKeep the old form, mark it @deprecated, and add the new one beside it.");
  process.exitCode = 1;
} else if (values.promise) {
  writeFileSync(promisedFile, heading + current.replace(/^#.*\n/, ""));
}
