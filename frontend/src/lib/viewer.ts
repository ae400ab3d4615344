import type { ResultOf } from "gql.tada";
import { createContext, use } from "react";
import { graphql } from "./graphql";

export const SessionQuery = graphql(`
  query Session {
    viewer {
      name
      email
      today
      timeLockedThrough
      views
      modules
      visiting
      isPlatformAdmin
      isPlatformStaff
      user { id }
      employee { id }
      organization { id name slug }
      roles { id name }
      permissions { object actions forOthers }
    }
    myOrganizations { name slug }
    customFields { id object key label type choices archived }
    lifecycles {
      object
      states { name label color terminal }
    }
  }
`);

type Session = ResultOf<typeof SessionQuery>;

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error("This component must be inside SignedIn.");
  return session;
}

export function useViewer() {
  return useSession().viewer;
}

/** Whether the server said that an operation may be asked at all. Ask first: every refusal is logged. */
export function useCan() {
  const { permissions } = useViewer();
  return (object: string, action: string) =>
    permissions.some((permission) => permission.object === object && permission.actions.includes(action));
}

/** Whether that reaches beyond the viewer's own records. */
export function useCanForOthers() {
  const { permissions } = useViewer();
  return (object: string, action: string) =>
    permissions.some((permission) => permission.object === object && permission.forOthers.includes(action));
}

export type CustomField = Session["customFields"][number];

/** The custom fields that an object's records have now. */
export function useCustomFields(object: string): CustomField[] {
  return useSession().customFields.filter((field) => field.object === object && !field.archived);
}

export type LifecycleState = Session["lifecycles"][number]["states"][number];

/** An object's states, in board order. */
export function useStates(object: string): LifecycleState[] {
  return useSession().lifecycles.find((lifecycle) => lifecycle.object === object)?.states ?? [];
}
