import { ActionIcon, Box, Text, Tooltip } from "@mantine/core";
import { IconRefresh } from "@tabler/icons-react";
import { useState } from "react";
import { Ago } from "@/components/Ago";
import { Row } from "@/components/Row";
import { Dot, Tag } from "@/components/Tag";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { keepFocus } from "@/lib/keepFocus";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";
import { ChannelIcon } from "./ChannelIcon";
import { type Delivery, states } from "./delivery";

const ResendMutation = graphql("mutation Resend($id: ID!) { resendDelivery(id: $id) { id } }");

export function DeliveryRow({ delivery }: { delivery: Delivery }) {
  const { channel, state, label, recipient, attempts, detail, createdAt, sentAt } = delivery;
  const { color, label: standing } = states[state];
  const troubled = state === "RETRYING" || state === "FAILED";
  return (
    <Row
      leading={<ChannelIcon channel={channel} />}
      title={label}
      detail={
        <>
          {recipient && `To ${recipient} · `}
          <Ago time={(state === "SENT" && sentAt) || createdAt} />
          {attempts > 1 && ` · ${formatCount(attempts, "attempt")}`}
          {detail && (
            <Text inherit c={troubled ? "var(--mantine-color-error)" : undefined} style={{ overflowWrap: "anywhere" }}>
              {detail}
            </Text>
          )}
        </>
      }
    >
      <Tag color={color}>
        <Dot color={color} />
        {standing}
      </Tag>
      {useCan()("Delivery", "resend") && <Box w={28}>{state !== "WAITING" && <Resend delivery={delivery} />}</Box>}
    </Row>
  );
}

function Resend({ delivery: { id, state, label } }: { delivery: Delivery }) {
  const [busy, setBusy] = useState(false);
  const act = state === "RETRYING" ? "Try now" : "Send again";

  async function resend() {
    setBusy(true);
    await report(mutate(ResendMutation, { id }), "Queued again.");
    setBusy(false);
  }

  return (
    <Tooltip label={act}>
      <ActionIcon ref={keepFocus} display="flex" aria-label={`${act}: ${label}`} loading={busy} onClick={resend}>
        <IconRefresh size={16} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}
