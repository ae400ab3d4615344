import { VisuallyHidden } from "@mantine/core";
import { formatNumber } from "@/lib/format";
import classes from "./UnreadCount.module.css";
import { useUnread } from "./useUnread";

export function UnreadCount() {
  const unread = useUnread();
  if (unread === 0) return null;
  return (
    <span className={classes.count}>
      {unread > 99 ? `${formatNumber(99)}+` : formatNumber(unread)}
      <VisuallyHidden> unread</VisuallyHidden>
    </span>
  );
}
