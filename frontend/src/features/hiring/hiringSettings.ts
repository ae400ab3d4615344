import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const HiringSettingsQuery = graphql(`
  query HiringSettings { hiringSettings { careersEnabled careersIntro consentText retentionDays } }
`);

export const UpdateHiringSettings = graphql(`
  mutation UpdateHiringSettings($input: HiringSettingsChanges!) { updateHiringSettings(input: $input) { careersEnabled } }
`);

export type SettingsProps = { settings: ResultOf<typeof HiringSettingsQuery>["hiringSettings"]; editable: boolean };
