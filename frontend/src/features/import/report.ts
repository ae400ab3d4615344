import type { ResultOf, VariablesOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const ImportMutation = graphql(`
  mutation ImportFile($kind: ImportKind!, $file: Upload!, $options: ImportOptions) {
    importFile(kind: $kind, file: $file, options: $options) {
      created
      updated
      unchanged
      problems { row column message option }
      preview
      headers { name example field }
      fields { name label }
      sheets
      notes
    }
  }
`);

type Variables = VariablesOf<typeof ImportMutation>;

export type KindName = Variables["kind"];
export type Report = NonNullable<ResultOf<typeof ImportMutation>["importFile"]>;
export type Problem = Report["problems"][number];
export type Options = Omit<NonNullable<Variables["options"]>, "columns" | "dryRun"> & {
  columns?: Record<string, string | null>;
};

/** What the parts of the review need to show the options and to change them. */
export type Choices = { options: Options; onChange: (changes: Options) => void };

export type Line = { row: number; outcome: string } & Record<string, unknown>;

export const linesOf = ({ preview }: Report) => preview as Line[];
