import { ActionIcon, Tooltip, VisuallyHidden } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import type { ResultOf } from "gql.tada";
import { useState } from "react";
import { Ago } from "@/components/Ago";
import { Tag } from "@/components/Tag";
import { graphql } from "@/lib/graphql";
import { keepFocus } from "@/lib/keepFocus";
import { markRead } from "./markRead";
import classes from "./NotificationRow.module.css";

export const NotificationFields = graphql(
  "fragment NotificationFields on Notification { id title body path recordId createdAt readAt }",
);

type Props = { notification: ResultOf<typeof NotificationFields>; settled: boolean };

export function NotificationRow({ notification, settled }: Props) {
  const { id, title, body, path, createdAt, readAt } = notification;
  const { pathname, searchParams } = new URL(path, location.origin);
  const [marking, setMarking] = useState(false);
  const unread = !readAt && !marking;

  async function mark() {
    if (!unread) return;
    setMarking(true);
    await markRead([id]);
    setMarking(false);
  }

  return (
    <li ref={keepFocus} className={classes.row} data-unread={unread || undefined} data-settled={settled || undefined}>
      <div>
        <Link to={pathname} search={Object.fromEntries(searchParams)} className={classes.link} onClick={mark}>
          {unread && <VisuallyHidden>Unread: </VisuallyHidden>}
          {title}
        </Link>{" "}
        {settled && <Tag>No longer waits</Tag>}
        <div className={classes.quiet}>{body}</div>
      </div>
      <Ago time={createdAt} className={classes.quiet} />
      {unread && (
        <Tooltip label="Mark as read">
          <ActionIcon ref={keepFocus} aria-label={`Mark as read: ${title}`} onClick={mark}>
            <IconCheck size={16} aria-hidden />
          </ActionIcon>
        </Tooltip>
      )}
    </li>
  );
}
