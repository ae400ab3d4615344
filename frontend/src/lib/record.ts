import type { ResultOf } from "gql.tada";
import { useRef } from "react";
import { graphql } from "./graphql";

export const AccessFields = graphql(`
  fragment AccessFields on RecordAccess { canUpdate canDelete hiddenFields maskedFields writableFields }
`);

export const EventFields = graphql(`
  fragment EventFields on AvailableEvent { name label to allowed permitted reasons }
`);

export type Access = ResultOf<typeof AccessFields>;
export type AvailableEvent = ResultOf<typeof EventFields>;

/** Whether a field is withheld from the viewer, rather than empty. */
export function isHidden(access: Access, field: string): boolean {
  return access.hiddenFields.includes(field) || access.maskedFields.includes(field);
}

export function isMasked(access: Pick<Access, "maskedFields">, field: string): boolean {
  return access.maskedFields.includes(field);
}

/** A value to start a form with: never the stand-in of a masked one. */
export function unlessMasked<Value>(access: Access, field: string, value: Value): Value | null {
  return isMasked(access, field) ? null : value;
}

/** Whether an update may name this input. Access names a reference without its `Id`. */
export function isWritable(access: Access, input: string): boolean {
  return access.canUpdate && [input, input.replace(/Id$/, "")].some((name) => access.writableFields.includes(name));
}

/** The enum value of a lifecycle state: the API spells the one in capitals and the other not. */
export function statusOf<Status extends string>(state: string): Status {
  return state.toUpperCase() as Status;
}

/**
 * The `expectedVersion` for a form: the version that it opened on, so that a change made meanwhile is
 * reported even if the page has refreshed since. Once reported, a second try goes over it.
 */
export function useExpectedVersion(version: number | undefined): () => number | undefined {
  const openedOn = useRef(version);
  return () => {
    const expected = openedOn.current ?? version;
    openedOn.current = undefined;
    return expected;
  };
}
