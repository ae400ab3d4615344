import { IconPencil } from "@tabler/icons-react";
import { useParams } from "@tanstack/react-router";
import { useState } from "react";
import { DialogButton } from "@/components/DialogButton";
import { EventButton } from "@/components/EventButton";
import { HistoryFields } from "@/components/History";
import { Loaded, NotFound } from "@/components/Loaded";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Split } from "@/components/Split";
import { StateTag } from "@/components/Tag";
import { BlockedButton } from "@/components/Why";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { CandidateDetails, DetailFields } from "./CandidateDetails";
import { CandidateHistory } from "./CandidateHistory";
import { canOpenForm, type Movable, nameOf } from "./candidate";
import { EditCandidateDialog } from "./EditCandidateDialog";
import { EventDialog } from "./EventDialog";
import { OtherApplicationFields, OtherApplications } from "./OtherApplications";
import { Erased, PersonalData, PersonalDataFields } from "./PersonalData";
import { StageFields, Stages } from "./Stages";

const CandidateQuery = graphql(
  `
    query Candidate($id: ID!) {
      candidate(id: $id) {
        ...DetailFields
        ...PersonalDataFields
        stages { ...StageFields }
        otherApplications { ...OtherApplicationFields }
        history { ...HistoryFields }
      }
    }
  `,
  [DetailFields, PersonalDataFields, StageFields, OtherApplicationFields, HistoryFields],
);

const parent = { to: "/pipeline", label: "Pipeline" } as const;

export function CandidatePage() {
  const { id } = useParams({ from: "/signedIn/pipeline/$id" });
  return (
    <Needs read="Candidate">
      <Candidate key={id} id={id} />
    </Needs>
  );
}

function Candidate({ id }: { id: string }) {
  const load = useLoad(CandidateQuery, { id });
  const candidate = load.data?.candidate;
  if (!candidate) {
    return (
      <Page title="Candidate" parent={parent}>
        <Loaded load={load}>{() => <NotFound />}</Loaded>
      </Page>
    );
  }
  return (
    <Page
      title={nameOf(candidate)}
      badge={<StateTag object="Candidate" status={candidate.status} />}
      description={candidate.jobPosting?.title}
      parent={parent}
      actions={
        candidate.erasedAt ? (
          <NextActions
            candidate={{ ...candidate, availableEvents: candidate.availableEvents.filter(({ allowed }) => allowed) }}
          />
        ) : (
          <>
            {candidate.access.canUpdate ? (
              <DialogButton label="Edit" icon={IconPencil} variant="default">
                {(close) => <EditCandidateDialog candidate={candidate} onClose={close} />}
              </DialogButton>
            ) : (
              <BlockedButton recordId={id} action="update" label="Edit" />
            )}
            <NextActions candidate={candidate} />
          </>
        )
      }
    >
      <Stages visits={candidate.stages} stopped={!!candidate.erasedAt} />
      <Split
        aside={
          <>
            <OtherApplications applications={candidate.otherApplications} />
            <CandidateHistory events={candidate.history} />
            {!candidate.erasedAt && <PersonalData candidate={candidate} />}
          </>
        }
      >
        {candidate.erasedAt ? <Erased at={candidate.erasedAt} /> : <CandidateDetails candidate={candidate} />}
      </Split>
    </Page>
  );
}

function NextActions({ candidate }: { candidate: Movable }) {
  const [open, setOpen] = useState<string>();
  return (
    <>
      {candidate.availableEvents.toReversed().map((event) => (
        <EventButton
          key={event.name}
          recordId={candidate.id}
          event={{ ...event, allowed: canOpenForm(candidate, event) }}
          variant={event.name === "reject" ? "default" : "filled"}
          onFire={() => setOpen(event.name)}
        />
      ))}
      {open && <EventDialog candidate={candidate} event={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
