import { Stack, VisuallyHidden } from "@mantine/core";
import { IconCheck, IconCircleCheck, IconLock, IconQuestionMark, IconX } from "@tabler/icons-react";
import type { ResultOf, VariablesOf } from "gql.tada";
import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import classes from "./Explanation.module.css";
import { Loaded } from "./Loaded";
import { Notice } from "./Notice";

const ExplainQuery = graphql(`
  query Explain($recordId: ID!, $action: String!, $userId: ID, $at: Time) {
    explain(recordId: $recordId, action: $action, userId: $userId, at: $at) {
      allowed
      summary
      steps { check passed conclusive detail }
    }
  }
`);

const headings: Record<string, string> = {
  visibility: "Seeing the record",
  policy: "Access grid",
  scope: "Records covered",
  record_rule: "Record rules",
  guard: "Requirement",
};

/** The server's answer to "may they?", check by check. */
export function Explanation(question: VariablesOf<typeof ExplainQuery>) {
  return (
    <Loaded load={useLoad(ExplainQuery, question)}>
      {({ explain: { allowed, summary, steps } }) => (
        <Stack>
          <Notice color={allowed ? "green" : "red"} icon={allowed ? IconCircleCheck : IconLock}>
            {summary}
          </Notice>
          <ol className={classes.steps} aria-label="Checks">
            {steps.map((step) => (
              <Step key={`${step.check} ${step.detail}`} {...step} />
            ))}
          </ol>
        </Stack>
      )}
    </Loaded>
  );
}

const passedLook = { Glyph: IconCheck, tone: "green", words: "Passed" };
const refusedLook = { Glyph: IconX, tone: "red", words: "Refused" };
const unsureLook = { Glyph: IconQuestionMark, tone: "amber", words: "Could not be checked" };

function Step({ check, passed, conclusive, detail }: ResultOf<typeof ExplainQuery>["explain"]["steps"][number]) {
  const { Glyph, tone, words } = !passed ? refusedLook : conclusive ? passedLook : unsureLook;
  return (
    <li className={classes.step} data-tone={tone}>
      <Glyph size={20} stroke={2.5} aria-hidden />
      <div>
        <strong>{headings[check] ?? humanize(check)}</strong>
        <VisuallyHidden>: {words}.</VisuallyHidden>
        <p>{detail}</p>
      </div>
    </li>
  );
}
