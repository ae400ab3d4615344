import { Text } from "@mantine/core";
import { Panel } from "@/components/Panel";
import { Rows } from "@/components/Row";
import { EntryRow } from "./EntryRow";
import type { Entry } from "./entries";
import { isCounted } from "./week";

/** What the grid has no room for: rejected entries, and each entry's own buttons and history. */
export function WeekEntries({ entries }: { entries: Entry[] }) {
  const rejected = entries.filter((entry) => !isCounted(entry));
  const counted = entries.filter(isCounted).toReversed();
  return (
    <>
      {rejected.length > 0 && <List title="Rejected, and not counted" entries={rejected} />}
      {counted.length > 0 && (
        <details>
          <Text component="summary" size="sm" c="dimmed" mb="xs">
            Entries one by one, with their history
          </Text>
          <List entries={counted} />
        </details>
      )}
    </>
  );
}

function List({ title, entries }: { title?: string; entries: Entry[] }) {
  return (
    <Panel title={title}>
      <Rows>
        {entries.map((entry) => (
          <EntryRow key={entry.id} entry={entry} own />
        ))}
      </Rows>
    </Panel>
  );
}
