import { Button, Group, SegmentedControl } from "@mantine/core";
import { IconChecks, IconInbox, IconInboxOff } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { keepFocus } from "@/lib/keepFocus";
import { useFilters } from "@/lib/useFilters";
import { markRead } from "./markRead";
import { NotificationFields, NotificationRow } from "./NotificationRow";
import { useSettled } from "./useSettled";
import { useHasInbox, useUnread } from "./useUnread";

const InboxQuery = graphql(
  `
    query Inbox($unread: Boolean, $after: String) {
      page: notifications(unread: $unread, first: 30, after: $after) {
        nodes { ...NotificationFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [NotificationFields],
);

export function InboxPage() {
  return (
    <Page title="Inbox" description="What waits for you, and what became of your requests.">
      {useHasInbox() ? (
        <Notifications />
      ) : (
        <EmptyState icon={IconInboxOff} title="The inbox is switched off" hint="An administrator can switch it on." />
      )}
    </Page>
  );
}

function Notifications() {
  const [{ show }, setFilters] = useFilters();
  const isSettled = useSettled();
  const onlyUnread = show === "unread";
  const empty = onlyUnread ? (
    <EmptyState icon={IconChecks} title="You have read everything" />
  ) : (
    <EmptyState icon={IconInbox} title="Nothing yet" hint="You will be told here when something needs you." />
  );
  return (
    <>
      <Group justify="space-between" mih={36}>
        <SegmentedControl
          aria-label="Show"
          value={onlyUnread ? "unread" : "all"}
          onChange={(value) => setFilters({ show: value === "unread" ? value : undefined })}
          data={[
            { value: "all", label: "All" },
            { value: "unread", label: "Unread" },
          ]}
        />
        {useUnread() > 0 && (
          <Button
            ref={keepFocus}
            variant="default"
            leftSection={<IconChecks size={16} aria-hidden />}
            onClick={() => markRead()}
          >
            Mark all as read
          </Button>
        )}
      </Group>
      <Panel>
        <Paged query={InboxQuery} variables={{ unread: onlyUnread || undefined }} empty={empty}>
          {(notification) => (
            <NotificationRow key={notification.id} notification={notification} settled={isSettled(notification)} />
          )}
        </Paged>
      </Panel>
    </>
  );
}
