type Cleared<Values> = { [Field in keyof Values]?: Values[Field] | null };

/** An update's input: the fields that differ, with an emptied one as null. */
export function changedValues<Values extends object>(before: Values, after: Values): Cleared<Values> {
  const changes: Cleared<Values> = {};
  for (const field of Object.keys(after) as (keyof Values)[]) {
    if (after[field] !== before[field]) changes[field] = after[field] === "" ? null : after[field];
  }
  return changes;
}

/** An optional input, left out when empty: naming a field takes the right to write it. */
export function optional(value: string | null): string | undefined {
  return value || undefined;
}
