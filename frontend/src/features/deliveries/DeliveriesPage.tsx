import { Code } from "@mantine/core";
import { IconMailOff } from "@tabler/icons-react";
import { NoAccess } from "@/components/Needs";
import { Notice } from "@/components/Notice";
import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { useMailConfigured } from "@/lib/useMailConfigured";
import { useCan } from "@/lib/viewer";
import { Deliveries } from "./Deliveries";
import { Webhooks } from "./Webhooks";

export function DeliveriesPage() {
  const can = useCan();
  return (
    <Page title="Deliveries" description="Mail, Slack messages and webhook calls, and what became of each.">
      {useMailConfigured() === false && (
        <Notice color="amber" icon={IconMailOff} title="No mail is being sent">
          No mail server is set, so mail waits here. It leaves once whoever runs Muster sets{" "}
          <Code>MUSTER_SMTP_URL</Code>. Until then, pass on invitation links yourself.
        </Notice>
      )}
      <PageTabs
        empty={<NoAccess />}
        tabs={[
          { name: "log", label: "Log", offered: can("Delivery", "read"), content: <Deliveries /> },
          { name: "webhooks", label: "Webhooks and Slack", offered: can("Webhook", "read"), content: <Webhooks /> },
        ]}
      />
    </Page>
  );
}
