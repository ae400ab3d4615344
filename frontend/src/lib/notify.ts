import { notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import type { Outcome } from "./request";

const closeButtonProps = { "aria-label": "Dismiss" };

export function notifyDone(message: string) {
  notifications.show({ message, role: "status", color: "teal", autoClose: 3000, closeButtonProps });
}

export function notifyRefused(title: string, reason: ReactNode) {
  notifications.show({ title, message: reason, color: "red", autoClose: 10_000, closeButtonProps });
}

/** Tells how an action that has no form of its own went. */
export async function report(action: Promise<Outcome>, done: string) {
  const { refusal } = await action;
  if (refusal) notifyRefused("That was not done", refusal.message);
  else notifyDone(done);
}
