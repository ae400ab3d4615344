import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const UnreadQuery = graphql("query Unread { notifications(unread: true, first: 1) { totalCount } }");

export const useHasInbox = () => useViewer().modules.includes("inbox");

export function useUnread(): number {
  return useLoad(UnreadQuery, {}, { pause: !useHasInbox() }).data?.notifications.totalCount ?? 0;
}
