import { useDraggable, useDroppable } from "@dnd-kit/core";
import { useMergedRef } from "@mantine/hooks";
import { IconClock, IconGripVertical } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import type { ResultOf } from "gql.tada";
import { memo } from "react";
import { CustomLine } from "@/components/CustomValues";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { AccessFields, EventFields } from "@/lib/record";
import classes from "./CandidateCard.module.css";
import { nameOf } from "./candidate";
import { cardOf } from "./dragging";
import { Overdue } from "./Overdue";
import { canReorder, slotAt } from "./ordering";

export const CardFields = graphql(
  `
    fragment CardFields on Candidate {
      id
      status
      fullName
      daysInPipeline
      overdue
      customFields
      erasedAt
      access { ...AccessFields }
      jobPosting { id title }
      availableEvents { ...EventFields }
    }
  `,
  [AccessFields, EventFields],
);

export type Card = ResultOf<typeof CardFields>;

export const handleId = (candidateId: string) => `move-${candidateId}`;

/** The whole card drags by mouse or touch; its handle is for the keyboard. */
export const CandidateCard = memo(({ card }: { card: Card }) => {
  const movable = card.availableEvents.length > 0 || canReorder(card);
  const drag = useDraggable({ id: card.id, data: { card }, disabled: !movable });
  const dragged = drag.active && cardOf(drag.active);
  const isSlot = !!dragged && dragged.status === card.status && canReorder(dragged);
  const drop = useDroppable({ id: card.id, data: { card }, disabled: !isSlot });
  return (
    <li
      ref={useMergedRef(drag.setNodeRef, drop.setNodeRef)}
      data-card={card.id}
      data-slot={dragged && drop.isOver ? slotAt(dragged.id, card.id)?.side : undefined}
      className={classes.card}
      data-movable={movable}
      data-dragging={drag.isDragging}
      {...drag.listeners}
    >
      <Face card={card} linked />
      {movable && (
        <button
          type="button"
          id={handleId(card.id)}
          ref={drag.setActivatorNodeRef}
          className={classes.handle}
          aria-label={`Move ${nameOf(card)}`}
          {...drag.attributes}
        >
          <IconGripVertical size={14} aria-hidden />
        </button>
      )}
    </li>
  );
});

export function LiftedCard({ card }: { card: Card }) {
  return (
    <div className={`${classes.card} ${classes.lifted}`} aria-hidden>
      <Face card={card} />
    </div>
  );
}

export function PlacedCard({ card }: { card: Card }) {
  return (
    <div className={`${classes.card} ${classes.placed}`}>
      <Face card={card} />
    </div>
  );
}

// Every card renders again whenever a drag passes over another. Its face need not.
const Face = memo(({ card, linked }: { card: Card; linked?: boolean }) => {
  const days = card.daysInPipeline;
  return (
    <>
      <div className={classes.name} data-erased={!!card.erasedAt}>
        {linked ? (
          <Link to="/pipeline/$id" params={{ id: card.id }} className="plain-link" draggable={false}>
            {nameOf(card)}
          </Link>
        ) : (
          nameOf(card)
        )}
      </div>
      <div className={classes.posting}>{card.jobPosting?.title}</div>
      <CustomLine object="Candidate" record={card} />
      {days !== null && (
        <div className={classes.days}>
          {card.overdue ? (
            <Overdue days={days} />
          ) : (
            <>
              <IconClock size={12} aria-hidden />
              {days === 0 ? "Added today" : formatCount(days, "day")}
            </>
          )}
        </div>
      )}
    </>
  );
});
