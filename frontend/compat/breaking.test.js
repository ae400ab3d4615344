import assert from "node:assert/strict";
import { test } from "node:test";
import { breakingChanges } from "./breaking.js";

const promised = `
  directive @policy(object: String!, action: String!) on FIELD_DEFINITION
  directive @public on FIELD_DEFINITION
  directive @signedIn on FIELD_DEFINITION
  enum State { OPEN CLOSED }
  input Filter { state: State = OPEN, text: String }
  type Job { id: ID!, title: String }
  type Query {
    jobs(first: Int = 50, filter: Filter): [Job!] @policy(object: "Job", action: "read")
    posting(slug: String!): Job @public
    mine: [Job!] @signedIn
  }
`;

/** @type {[name: string, from: string, to: string, complaint?: RegExp][]} */
const cases = [
  ["a removed field", ", title: String", "", /Job.title was removed/],
  ["a new field", "title: String", "title: String, team: String"],
  ["a deprecated field", "title: String", "title: String @deprecated"],
  ["a new required argument", "first: Int", "team: ID!, first: Int", /required arg team on Query.jobs/],
  ["a new optional argument", "first: Int", "team: ID, first: Int"],
  ["a new required input field", "text: String", "text: String, team: ID!", /required field team/],
  ["a result that may now be null", "id: ID!", "id: ID", /Job.id changed type/],
  ["a removed enum value", " CLOSED", "", /CLOSED was removed/],
  ["a new enum value", "CLOSED", "CLOSED PAUSED"],
  ["an argument's changed default", "= 50", "= 20", /Query.jobs\(first:\) changed its default from 50 to 20/],
  ["an input field's removed default", " = OPEN", "", /Filter.state changed its default from OPEN to none/],
  ["a default for what could be omitted", "text: String", 'text: String = "a"', /Filter.text .* from none to "a"/],
  ["a default for what was required", "slug: String!", 'slug: String! = "a"'],
  ["another policy", '"read"', '"update"', /Query.jobs changed its access/],
  ["the same policy, reordered", 'object: "Job", action: "read"', 'action: "read", object: "Job"'],
  ["a public field closed", "Job @public", "Job @signedIn", /from @public to @signedIn/],
  ["a closed field made public", "] @signedIn", "] @public", /from @signedIn to @public/],
];

for (const [name, from, to, complaint] of cases) {
  test(`${name} ${complaint ? "breaks" : "keeps"} the promise`, () => {
    const current = promised.replace(from, to);
    assert.notEqual(current, promised);
    assert.match(breakingChanges(promised, current).join("\n"), complaint ?? /^$/);
  });
}
