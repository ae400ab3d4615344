import { useDraggable } from "@dnd-kit/core";
import { VisuallyHidden } from "@mantine/core";
import { IconClock, IconFlag, IconGripVertical } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import type { ResultOf } from "gql.tada";
import { memo, type ReactNode } from "react";
import { CustomLine } from "@/components/CustomValues";
import { Tag } from "@/components/Tag";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { EventFields } from "@/lib/record";
import classes from "./CandidateCard.module.css";
import { nameOf } from "./candidate";

export const CardFields = graphql(
  `
    fragment CardFields on Candidate {
      id
      status
      fullName
      daysInPipeline
      overdue
      customFields
      access { maskedFields }
      jobPosting { id title }
      availableEvents { ...EventFields }
    }
  `,
  [EventFields],
);

export type Card = ResultOf<typeof CardFields>;

export const handleId = (candidateId: string) => `move-${candidateId}`;

/** The whole card drags by mouse or touch; its handle is for the keyboard. */
export const CandidateCard = memo(({ card }: { card: Card }) => {
  const movable = card.availableEvents.length > 0;
  const drag = useDraggable({ id: card.id, data: { card }, disabled: !movable });
  return (
    <li
      ref={drag.setNodeRef}
      className={classes.card}
      data-movable={movable}
      data-dragging={drag.isDragging}
      {...drag.listeners}
    >
      <Face card={card}>
        <Link to="/pipeline/$id" params={{ id: card.id }} className="plain-link" draggable={false}>
          {nameOf(card)}
        </Link>
      </Face>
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
      <Face card={card}>{nameOf(card)}</Face>
    </div>
  );
}

export function PlacedCard({ card }: { card: Card }) {
  return (
    <div className={`${classes.card} ${classes.placed}`}>
      <Face card={card}>{nameOf(card)}</Face>
    </div>
  );
}

function Face({ card, children }: { card: Card; children: ReactNode }) {
  const days = card.daysInPipeline !== null && formatCount(card.daysInPipeline, "day");
  return (
    <>
      <div className={classes.name}>{children}</div>
      <div className={classes.posting}>{card.jobPosting?.title}</div>
      <CustomLine object="Candidate" record={card} />
      {days && (
        <div className={classes.days}>
          {card.overdue ? (
            <Tag color="amber">
              <IconFlag size={12} aria-hidden />
              {days}
              <VisuallyHidden>, waiting too long</VisuallyHidden>
            </Tag>
          ) : (
            <>
              <IconClock size={12} aria-hidden />
              {card.daysInPipeline === 0 ? "Added today" : days}
            </>
          )}
        </div>
      )}
    </>
  );
}
