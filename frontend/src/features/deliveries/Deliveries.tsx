import { Group, Select } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { IconSearchOff, IconSend } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { refreshSoon } from "@/lib/refreshSoon";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { DeliveryRow } from "./DeliveryRow";
import { channels, DeliveryFields, states } from "./delivery";
import { WebhooksQuery } from "./webhook";

const DeliveriesQuery = graphql(
  `
    query Deliveries($filter: DeliveryFilter, $after: String) {
      page: deliveries(filter: $filter, first: 30, after: $after) {
        nodes { ...DeliveryFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [DeliveryFields],
);

export function Deliveries() {
  // An attempt to deliver is no event, so nothing announces it.
  useInterval(refreshSoon, 3000, { autoInvoke: true });
  const [{ state, channel, webhook }] = useFilters();
  const webhooks = useLoad(WebhooksQuery, {}, { pause: !useCan()("Webhook", "read") }).data?.webhooks ?? [];
  const filter = { state: keyOf(states, state), channel: keyOf(channels, channel), webhookId: webhook };
  const empty = Object.values(filter).some(Boolean) ? (
    <EmptyState icon={IconSearchOff} title="No delivery matches" />
  ) : (
    <EmptyState icon={IconSend} title="No deliveries yet" hint="Whatever Muster has to send will show here." />
  );
  return (
    <>
      <Group gap="xs">
        <Filter name="state" label="State" data={optionsOf(states)} />
        <Filter name="channel" label="Channel" data={optionsOf(channels)} />
        {(webhooks.length > 0 || webhook) && (
          <Filter name="webhook" label="Webhook" data={webhooks.map(({ id, name }) => ({ value: id, label: name }))} />
        )}
        <ExportMenu of={[{ name: "deliveries", label: "Deliveries", filter }]} />
      </Group>
      <Panel>
        <Paged query={DeliveriesQuery} variables={{ filter }} empty={empty}>
          {(delivery) => <DeliveryRow key={delivery.id} delivery={delivery} />}
        </Paged>
      </Panel>
    </>
  );
}

function Filter({ name, label, data }: { name: string; label: string; data: { value: string; label: string }[] }) {
  const [filters, setFilters] = useFilters();
  return (
    <Select
      aria-label={label}
      placeholder={`Any ${label.toLowerCase()}`}
      className="filter"
      clearable
      data={data}
      value={filters[name] ?? null}
      onChange={(value) => setFilters({ [name]: value })}
    />
  );
}

function optionsOf(table: Record<string, { label: string }>) {
  return Object.entries(table).map(([key, { label }]) => ({ value: key.toLowerCase(), label }));
}

function keyOf<Key extends string>(table: Record<Key, unknown>, text: string | undefined) {
  return (Object.keys(table) as Key[]).find((key) => key.toLowerCase() === text);
}
