import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const SettingsFields = graphql(`
  fragment SettingsFields on Settings {
    timeZone
    leaveYearStartMonth
    timeLockedThrough
    enforceTransitionPolicies
    defaultRole { id name }
    modules { name label enabled }
  }
`);

export type Settings = ResultOf<typeof SettingsFields>;

export const UpdateMutation = graphql(`
  mutation UpdateOrganization($input: OrganizationChanges!) { updateOrganization(input: $input) { id } }
`);
