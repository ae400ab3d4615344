import { graphql } from "@/lib/graphql";
import { notifyRefused } from "@/lib/notify";
import { mutate } from "@/lib/request";

const MarkReadMutation = graphql("mutation MarkRead($ids: [ID!]) { markNotificationsRead(ids: $ids) }");

/** With no ids, marks them all. */
export async function markRead(ids?: string[]) {
  const { refusal } = await mutate(MarkReadMutation, { ids });
  if (refusal) notifyRefused("Nothing was marked as read", refusal.message);
}
