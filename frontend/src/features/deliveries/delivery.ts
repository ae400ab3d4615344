import { IconBrandSlack, IconMail, IconWebhook } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { graphql } from "@/lib/graphql";

export const DeliveryFields = graphql(
  "fragment DeliveryFields on Delivery { id channel state label recipient attempts detail createdAt sentAt }",
);

export type Delivery = ResultOf<typeof DeliveryFields>;

export const channels = {
  MAIL: { label: "Mail", icon: IconMail },
  SLACK: { label: "Slack", icon: IconBrandSlack },
  WEBHOOK: { label: "Webhook", icon: IconWebhook },
} satisfies Record<Delivery["channel"], unknown>;

export const states = {
  WAITING: { label: "Waiting", color: "slate" },
  RETRYING: { label: "Retrying", color: "amber" },
  SENT: { label: "Sent", color: "green" },
  FAILED: { label: "Failed", color: "red" },
  SKIPPED: { label: "Skipped", color: "slate" },
} satisfies Record<Delivery["state"], unknown>;
