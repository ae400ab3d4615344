import type { ResultOf } from "gql.tada";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useStates } from "@/lib/viewer";
import classes from "./Stages.module.css";

export const StageFields = graphql("fragment StageFields on StageVisit { status at actor { name } }");

/** The way so far, with who took each step and when, and the open stages that lie ahead. */
export function Stages({ visits, stopped }: { visits: ResultOf<typeof StageFields>[]; stopped: boolean }) {
  const states = useStates("Candidate");
  const steps = states.map((state) => ({
    ...state,
    visit: visits.find(({ status }) => status.toLowerCase() === state.name),
  }));
  const ended = stopped || steps.some(({ terminal, visit }) => terminal && visit);
  const goal = steps.find(({ terminal }) => terminal);
  return (
    <ol className={classes.stages} aria-label="Stages">
      {steps
        .filter((step) => step.visit || (!ended && (!step.terminal || step === goal)))
        .map(({ name, label, color, visit }) => (
          <li key={name} data-tone={color} data-reached={!!visit}>
            <b>{label}</b>
            {visit ? (
              <>
                <span>{visit.actor.name}</span>
                <time dateTime={visit.at}>{formatInstant(visit.at)}</time>
              </>
            ) : (
              <span>Not yet</span>
            )}
          </li>
        ))}
    </ol>
  );
}
