import { useDroppable } from "@dnd-kit/core";
import { Text, Title } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { Fragment } from "react";
import { Dot } from "@/components/Tag";
import { formatNumber } from "@/lib/format";
import { statusOf } from "@/lib/record";
import { useLoad } from "@/lib/useLoad";
import type { LifecycleState } from "@/lib/viewer";
import classes from "./Board.module.css";
import { CandidateCard, type Card, PlacedCard } from "./CandidateCard";
import { CardPages, ColumnQuery } from "./CardPages";
import type { CandidateStatus } from "./candidate";
import type { Placed } from "./useMove";

export type BoardFilter = { jobPostingId?: string; search?: string };

type Props = { stage: LifecycleState; filter: BoardFilter; dragged?: Card; placed?: Placed };

export function Column({ stage, filter, dragged, placed }: Props) {
  const status = statusOf<CandidateStatus>(stage.name);
  const variables = { filter: { ...filter, status } };
  const count = useLoad(ColumnQuery, variables).data?.page.totalCount;

  const event = dragged?.availableEvents.find(({ to }) => to === stage.name);
  const unreachable = dragged !== undefined && !event && dragged.status !== status;
  const { setNodeRef, isOver } = useDroppable({ id: stage.name, disabled: unreachable, data: { label: stage.label } });
  const drop = unreachable ? "unreachable" : event && (event.allowed ? "allowed" : "blocked");
  const arrival = placed?.stage === stage.name && placed.card;

  return (
    <section ref={setNodeRef} aria-label={stage.label} className={classes.column} data-drop={drop} data-over={isOver}>
      <div className={classes.heading}>
        <Dot color={stage.color} />
        <Title order={2} fz="sm">
          {stage.label}
        </Title>
        <span className={classes.count}>{count !== undefined && formatNumber(count)}</span>
      </div>
      <div className={classes.cards}>
        {arrival && !placed.afterId && <PlacedCard card={arrival} />}
        {count === 0 && !arrival && <Nobody filtered={!!filter.search} />}
        <CardPages {...variables} draggedId={dragged?.id}>
          {(card) => (
            <Fragment key={card.id}>
              {card.id !== placed?.card.id && <CandidateCard card={card} />}
              {card.id === placed?.afterId && (
                <li>
                  <PlacedCard card={placed.card} />
                </li>
              )}
            </Fragment>
          )}
        </CardPages>
      </div>
      {event && (
        <div className={classes.hint} data-tone={event.allowed ? "blue" : "amber"}>
          {!event.allowed && <IconLock size={13} aria-hidden />} {event.allowed ? event.label : event.reasons.join(" ")}
        </div>
      )}
    </section>
  );
}

function Nobody({ filtered }: { filtered: boolean }) {
  return (
    <Text size="sm" c="dimmed" ta="center" py="lg">
      {filtered ? "No matches" : "Nobody here"}
    </Text>
  );
}
