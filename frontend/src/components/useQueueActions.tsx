import { useState } from "react";
import { fireMany } from "@/lib/fire";
import { formatCount } from "@/lib/format";
import { notifyRefused } from "@/lib/notify";
import type { QueueAction } from "@/lib/queue";
import { linesOfQueue, type QueueLine, type QueueResult } from "@/lib/queueLines";
import type { LoadedQueue } from "./LoadedQueues";
import { NoteDialog } from "./NoteDialog";

export type Act = (action: QueueAction, lines: QueueLine[]) => Promise<void>;

/** Acts on waiting records and remembers each one's result. Render `dialog`, and announce `summary`. */
export function useQueueActions() {
  const [results, setResults] = useState(new Map<string, QueueResult>());
  const [underWay, setUnderWay] = useState<QueueLine[]>([]);
  const [summary, setSummary] = useState("");
  const [asking, setAsking] = useState<{ action: QueueAction; lines: QueueLine[] }>();

  async function fire(action: QueueAction, lines: QueueLine[], note?: string) {
    setUnderWay((others) => [...others, ...lines]);
    const outcome = await fireMany(
      action.event,
      lines.map(({ item }) => item),
      note,
    );
    setUnderWay((all) => all.filter((line) => !lines.includes(line)));
    const refused = outcome.data;
    if (!refused) return outcome;
    const added = lines.map(
      ({ object, item }) => [item.id, { object, item, action, refusal: refused.get(item.id) }] as const,
    );
    setResults((before) => new Map([...before, ...added]));
    const rest = refused.size > 0 ? `, ${refused.size} refused` : "";
    setSummary(`${lines.length - refused.size} ${action.done}${rest}.`);
    return outcome;
  }

  const act: Act = async (action, lines) => {
    if (action.asksWhy) return setAsking({ action, lines });
    const { refusal } = await fire(action, lines);
    if (refusal) notifyRefused(`Nothing was ${action.done}`, refusal.message);
  };

  /** A queue's lines. Those under way stay, though the server may have dropped them already. */
  function linesOf({ queue: { object }, data }: LoadedQueue) {
    const items = data?.items ?? [];
    const leaving = underWay.filter((line) => line.object === object && !items.some(({ id }) => id === line.item.id));
    return linesOfQueue(object, [...items, ...leaving.map(({ item }) => item)], results);
  }

  const dialog = asking && (
    <NoteDialog
      title={`${asking.action.label} ${formatCount(asking.lines.length, "request")}`}
      label="Reason"
      submitLabel={asking.action.label}
      danger
      onSubmit={(note) => fire(asking.action, asking.lines, note)}
      onClose={() => setAsking(undefined)}
    />
  );
  return { act, linesOf, summary, dialog };
}
