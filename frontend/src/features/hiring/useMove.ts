import { useEffect, useRef, useState } from "react";
import { notifyBlocked } from "@/components/notifyBlocked";
import { refresh } from "@/lib/client";
import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { fetchFresh, mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import type { LifecycleState } from "@/lib/viewer";
import { type Card, handleId } from "./CandidateCard";
import { canOpenForm, MovableFields, nameOf } from "./candidate";

const MovableQuery = graphql("query MovableCandidate($id: ID!) { candidate(id: $id) { ...MovableFields } }", [
  MovableFields,
]);

const ReorderMutation = graphql(`
  mutation MoveCandidate($id: ID!, $afterId: ID) { moveCandidate(id: $id, afterId: $afterId) { id } }
`);

/** A card shown where it was dropped, before the server has agreed: after another card, or at the top. */
export type Placed = { card: Card; stage: string; afterId?: string };

/**
 * What follows a drop. The card moves at once; the server is asked what is possible now, since rights may
 * have changed after the board loaded; then the event's form opens, or the card goes back with the reason.
 */
export function useMove() {
  const [placed, setPlaced] = useState<Placed>();
  const [open, setOpen] = useState<{ id: string; event: string }>();
  const candidate = useLoad(MovableQuery, { id: open?.id ?? "" }, { pause: !open }).data?.candidate;
  const lastMoved = useRef<string>(undefined);

  useEffect(() => {
    // The card is a new element in its new column, so the keyboard's place has to be restored by hand.
    if (!placed && !open && lastMoved.current) document.getElementById(handleId(lastMoved.current))?.focus();
  }, [placed, open]);

  async function start(card: Card, stage: LifecycleState) {
    lastMoved.current = card.id;
    setPlaced({ card, stage: stage.name });
    const { data, refusal } = await fetchFresh(MovableQuery, { id: card.id });
    const event = data?.candidate?.availableEvents.find(({ to }) => to === stage.name);
    if (data?.candidate && event && canOpenForm(data.candidate, event)) {
      return setOpen({ id: card.id, event: event.name });
    }
    setPlaced(undefined);
    const title = `${nameOf(card)} cannot move to ${stage.label}`;
    if (event) notifyBlocked(title, card.id, event);
    else notifyRefused(title, refusal?.message ?? "Someone else has moved them since the board was loaded.");
    void refresh();
  }

  async function reorder(card: Card, afterId?: string) {
    lastMoved.current = card.id;
    setPlaced({ card, stage: card.status.toLowerCase(), afterId });
    const { refusal } = await mutate(ReorderMutation, { id: card.id, afterId });
    setPlaced(undefined);
    if (refusal) notifyRefused(`${nameOf(card)} was not moved`, refusal.message);
  }

  return {
    placed,
    form: open && candidate?.id === open.id ? { candidate, event: open.event } : undefined,
    start,
    reorder,
    putBack: () => setPlaced(undefined),
    end() {
      setPlaced(undefined);
      setOpen(undefined);
    },
  };
}
