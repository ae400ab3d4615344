import type { Queue, QueueAction } from "@/lib/queue";
import { useCan } from "@/lib/viewer";

export const decisions: QueueAction[] = [
  { event: "approve", label: "Approve", done: "approved", color: "green" },
  { event: "reject", label: "Reject", done: "rejected", color: "red", asksWhy: true },
];

/** The queues in which the viewer may decide anything. */
export function useMyQueues(queues: Queue[]): Queue[] {
  const can = useCan();
  return queues.filter(({ object }) => can(object, "read") && can(object, "approve"));
}
