import { Text } from "@mantine/core";
import { FormDialog } from "@/components/Dialog";
import { NoteDialog } from "@/components/NoteDialog";
import { graphql } from "@/lib/graphql";
import { unlessMasked, useExpectedVersion } from "@/lib/record";
import { mutate, type Outcome } from "@/lib/request";
import { type Movable, nameOf } from "./candidate";
import { OfferDialog } from "./OfferDialog";

const ScreenMutation = graphql(`
  mutation ScreenCandidate($id: ID!, $notes: String, $expectedVersion: Int) {
    screenCandidate(id: $id, notes: $notes, expectedVersion: $expectedVersion) { id }
  }
`);

const InterviewMutation = graphql(`
  mutation InterviewCandidate($id: ID!, $notes: String, $expectedVersion: Int) {
    interviewCandidate(id: $id, notes: $notes, expectedVersion: $expectedVersion) { id }
  }
`);

const HireMutation = graphql(`
  mutation HireCandidate($id: ID!, $expectedVersion: Int) {
    hireCandidate(id: $id, expectedVersion: $expectedVersion) { id }
  }
`);

const RejectMutation = graphql(`
  mutation RejectCandidate($id: ID!, $reason: String, $expectedVersion: Int) {
    rejectCandidate(id: $id, reason: $reason, expectedVersion: $expectedVersion) { id }
  }
`);

type Props = { candidate: Movable; event: string; onClose: () => void; onRefused?: () => void };

/** The form of one of a candidate's events. */
export function EventDialog({ candidate, event, onClose, onRefused }: Props) {
  const name = nameOf(candidate);
  const expectedVersion = useExpectedVersion(candidate.version);
  const target = () => ({ id: candidate.id, expectedVersion: expectedVersion() });

  async function watch(attempt: Promise<Outcome>) {
    const outcome = await attempt;
    if (outcome.refusal) onRefused?.();
    return outcome;
  }

  switch (event) {
    case "screen":
      return (
        <NoteDialog
          title={`Screen ${name}`}
          label="Screening notes"
          initial={unlessMasked(candidate.access, "screeningNotes", candidate.screeningNotes)}
          submitLabel="Move to screening"
          done={`${name} is in screening.`}
          onSubmit={(notes) => watch(mutate(ScreenMutation, { ...target(), notes }))}
          onClose={onClose}
        />
      );
    case "interview":
      return (
        <NoteDialog
          title={`Interview ${name}`}
          label="Interview notes"
          initial={unlessMasked(candidate.access, "interviewNotes", candidate.interviewNotes)}
          submitLabel="Move to interviewing"
          done={`${name} is interviewing.`}
          onSubmit={(notes) => watch(mutate(InterviewMutation, { ...target(), notes }))}
          onClose={onClose}
        />
      );
    case "make_offer":
      return <OfferDialog candidate={candidate} watch={watch} onClose={onClose} />;
    case "hire":
      return (
        <FormDialog
          title={`Hire ${name}?`}
          submitLabel="Hire"
          done={`${name} is hired.`}
          onSubmit={() => watch(mutate(HireMutation, target()))}
          onClose={onClose}
        >
          <Text>They become an employee from the start date in their offer. This cannot be undone.</Text>
        </FormDialog>
      );
    case "reject":
      return (
        <NoteDialog
          title={`Reject ${name}`}
          label="Reason"
          submitLabel="Reject"
          danger
          done={`${name} is rejected.`}
          onSubmit={(reason) => watch(mutate(RejectMutation, { ...target(), reason }))}
          onClose={onClose}
        />
      );
    default:
      throw new Error(`The event ${event} has no form.`);
  }
}
