import { type ComponentProps, useState } from "react";
import type { AvailableEvent } from "@/lib/record";
import { EventButton } from "./EventButton";
import { NoteDialog } from "./NoteDialog";

type ReasonForm = Pick<ComponentProps<typeof NoteDialog>, "title" | "submitLabel" | "done" | "onSubmit">;

type Props = {
  record: { id: string; version: number };
  events: AvailableEvent[];
  /** By event: what fires it at once, or the form that first asks for a reason. */
  acts: Record<string, (() => unknown) | ReasonForm>;
  /** The events whose buttons stand out. */
  forward?: string[];
};

/** The buttons for a record's events in a row of a list. */
export function RowEvents({ record, events, acts, forward = ["approve"] }: Props) {
  const [asking, setAsking] = useState<string>();
  const form = asking && acts[asking];

  function fire(name: string) {
    const act = acts[name];
    return typeof act === "function" ? act() : setAsking(name);
  }

  return (
    <>
      {events.map((event) => (
        <EventButton
          key={event.name}
          recordId={record.id}
          event={event}
          size="xs"
          variant={forward.includes(event.name) ? "light" : "default"}
          onFire={() => fire(event.name)}
        />
      ))}
      {typeof form === "object" && (
        <NoteDialog {...form} label="Reason" danger version={record.version} onClose={() => setAsking(undefined)} />
      )}
    </>
  );
}
