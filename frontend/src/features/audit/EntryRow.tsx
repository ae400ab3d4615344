import { ActionIcon, Box, Group, Text, Tooltip } from "@mantine/core";
import { IconFilter } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { ChangeLines } from "@/components/ChangeLines";
import { describeChanges } from "@/components/describeChange";
import { HistoryFields } from "@/components/History";
import { Initials } from "@/components/Initials";
import { Row } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { type AccessObject, labelCell } from "@/lib/accessObjects";
import { describeEvent } from "@/lib/describeEvent";
import { capitalize, formatCount, formatInstant, formatRoles } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";

export const EntryFields = graphql(
  "fragment EntryFields on Event { ...HistoryFields recordId reason roles address actor { name type } }",
  [HistoryFields],
);

type Entry = ResultOf<typeof EntryFields>;

const actorKinds = { USER: "", API_KEY: " (API key)", DEVICE: " (device)", SYSTEM: " (system)" };

function readableChanges({ object, changes }: Entry) {
  // A cell's heading says all but its covers.
  if (object === "Policy") return describeChanges(changes.filter(({ field }) => field === "covers"));
  // A card's position is a number that means nothing to people.
  return describeChanges(
    changes.map((change) =>
      object === "Candidate" && change.field === "position"
        ? { ...change, from: null, to: change.from && "changed" }
        : change,
    ),
  );
}

export function EntryRow({ entry, objects }: { entry: Entry; objects: AccessObject[] }) {
  const [{ record }, setFilters] = useFilters();
  const { actor, at, denied, reason, roles, address, recordId } = entry;
  const changes = readableChanges(entry);
  const facts = [
    labelCell(objects, entry.object, "*").object,
    `by ${actor.name}${actorKinds[actor.type]}`,
    actor.onBehalfOf && `on behalf of ${actor.onBehalfOf}`,
    roles && (roles.length > 0 ? `holding ${formatRoles(roles.map((name) => ({ name })))}` : "holding no role"),
    address && `from ${address}`,
  ];
  return (
    <Row
      leading={<Initials name={actor.name} />}
      title={
        <Group gap={8}>
          {denied && <Tag color="red">Denied</Tag>}
          {capitalize(describeEvent(entry, objects))}
        </Group>
      }
      detail={
        <>
          {facts.filter(Boolean).join(" · ")}
          {reason && (
            <Text size="sm" c="var(--mantine-color-text)">
              {reason}
            </Text>
          )}
          {changes.length > 0 && (
            <details>
              <summary>{formatCount(changes.length, "field")}</summary>
              <Box c="var(--mantine-color-text)">
                <ChangeLines changes={changes} />
              </Box>
            </details>
          )}
        </>
      }
    >
      <Text component="time" dateTime={at} size="sm" c="dimmed">
        {formatInstant(at)}
      </Text>
      <Box w={28}>
        {recordId && !record && (
          <Tooltip label="Only this record">
            <ActionIcon display="flex" aria-label="Only this record" onClick={() => setFilters({ record: recordId })}>
              <IconFilter size={15} aria-hidden />
            </ActionIcon>
          </Tooltip>
        )}
      </Box>
    </Row>
  );
}
