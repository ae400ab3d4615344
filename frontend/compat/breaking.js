import { isDeepStrictEqual } from "node:util";
import {
  buildSchema,
  findBreakingChanges,
  isInputObjectType,
  isInterfaceType,
  isNonNullType,
  isObjectType,
  print,
} from "graphql";

/** @import { GraphQLArgument, GraphQLField, GraphQLInputField, GraphQLSchema } from "graphql" */

const accessDirectives = ["policy", "public", "signedIn"];

/**
 * Lists what a client written for the promised schema could no longer rely on.
 * @param {string} promisedSource
 * @param {string} currentSource
 */
export function breakingChanges(promisedSource, currentSource) {
  const promised = buildSchema(promisedSource);
  const current = buildSchema(currentSource);
  const changes = findBreakingChanges(promised, current).map((change) => change.description);
  const before = members(promised);
  const after = members(current);

  for (const [name, was] of before.fields) {
    const now = after.fields.get(name);
    if (now && access(was) !== access(now)) {
      changes.push(`${name} changed its access from ${access(was)} to ${access(now)}.`);
    }
  }
  for (const [name, was] of before.inputs) {
    const now = after.inputs.get(name);
    const neverOmitted = isNonNullType(was.type) && was.defaultValue === undefined;
    if (now && !neverOmitted && !isDeepStrictEqual(was.defaultValue, now.defaultValue)) {
      changes.push(`${name} changed its default from ${shownDefault(was)} to ${shownDefault(now)}.`);
    }
  }
  return changes;
}

/** @param {GraphQLSchema} schema */
function members(schema) {
  /** @type {Map<string, GraphQLField<unknown, unknown>>} */
  const fields = new Map();
  /** @type {Map<string, GraphQLArgument | GraphQLInputField>} */
  const inputs = new Map();
  for (const type of Object.values(schema.getTypeMap())) {
    if (isInputObjectType(type)) {
      for (const field of Object.values(type.getFields())) inputs.set(`${type.name}.${field.name}`, field);
    } else if (isObjectType(type) || isInterfaceType(type)) {
      for (const field of Object.values(type.getFields())) {
        fields.set(`${type.name}.${field.name}`, field);
        for (const argument of field.args) inputs.set(`${type.name}.${field.name}(${argument.name}:)`, argument);
      }
    }
  }
  return { fields, inputs };
}

/** @param {GraphQLField<unknown, unknown>} field */
function access(field) {
  const directives = (field.astNode?.directives ?? [])
    .filter((directive) => accessDirectives.includes(directive.name.value))
    .map((directive) => {
      const sorted = directive.arguments?.toSorted((a, b) => a.name.value.localeCompare(b.name.value));
      return print({ ...directive, arguments: sorted });
    });
  return directives.sort().join(" ") || "none";
}

/** @param {GraphQLArgument | GraphQLInputField} input */
function shownDefault(input) {
  return input.astNode?.defaultValue ? print(input.astNode.defaultValue) : "none";
}
