import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { eventOf } from "@/lib/fire";
import { humanize } from "@/lib/format";
import type { QueueAction, QueueItem } from "@/lib/queue";
import type { QueueLine } from "@/lib/queueLines";
import { EventButton } from "./EventButton";
import { Row } from "./Row";
import { Dot, Tag } from "./Tag";
import type { Act } from "./useQueueActions";

type Props = { line: QueueLine; actions: QueueAction[]; act: Act; leading: ReactNode };

export const nameOfItem = ({ who, figure, facts }: QueueItem) =>
  [who ?? "A colleague", figure, ...facts].filter(Boolean).join(", ");

/** A waiting record with its buttons, or what became of it. The first action is the usual one. */
export function QueueRow({ line, actions, act, leading }: Props) {
  const { item, waits, result } = line;
  return (
    <Row
      leading={leading}
      title={
        <>
          {item.who ?? "A colleague"}{" "}
          <Text span inherit c="dimmed" ml={4}>
            {item.figure}
          </Text>
        </>
      }
      detail={
        <>
          {item.facts.filter(Boolean).join(" · ")}
          {result?.refusal && (
            <Text inherit c="var(--mantine-color-error)">
              Not {result.action.done}: {result.refusal}
            </Text>
          )}
        </>
      }
    >
      {waits && item.attachment}
      {result && !result.refusal && (
        <Tag color={result.action.color}>
          <Dot color={result.action.color} />
          {humanize(result.action.done)}
        </Tag>
      )}
      {waits &&
        actions.map((action, index) => {
          const event = eventOf(item, action.event);
          return (
            event?.permitted && (
              <EventButton
                key={event.name}
                recordId={item.id}
                event={{ ...event, label: action.label }}
                size="xs"
                variant={index === 0 ? "light" : "default"}
                onFire={() => act(action, [line])}
              />
            )
          );
        })}
    </Row>
  );
}
