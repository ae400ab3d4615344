import { Button, Group, SegmentedControl, Select, TextInput } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { AnyPicker } from "@/components/AnyPicker";
import type { AccessObject } from "@/lib/accessObjects";
import { optionsOf } from "@/lib/catalog";
import { endOfDay, startOfDay } from "@/lib/instants";
import { useFilters } from "@/lib/useFilters";
import { useFilterText } from "@/lib/useFilterText";

const deniedFor: Record<string, boolean> = { changes: false, denials: true };

/** The filters in the address, as the API takes them. */
export function useEventFilter() {
  const [{ show = "", user, kind, action, record, from, to }] = useFilters();
  return {
    denied: deniedFor[show],
    userId: user,
    object: kind,
    action,
    recordId: record,
    from: startOfDay(from),
    to: endOfDay(to),
  };
}

export function AuditFilters({ objects }: { objects: AccessObject[] }) {
  const [{ show, user, kind, action, record }, setFilters] = useFilters();
  const object = objects.find(({ name }) => name === kind);
  return (
    <>
      <Group gap="xs">
        <SegmentedControl
          aria-label="Show"
          value={show ?? "all"}
          onChange={(value) => setFilters({ show: value === "all" ? null : value })}
          data={[
            { value: "all", label: "Everything" },
            { value: "changes", label: "Changes" },
            { value: "denials", label: "Denials" },
          ]}
        />
        {record && (
          <Button
            variant="light"
            rightSection={<IconX size={14} aria-hidden />}
            aria-label="One record only. Show all records"
            onClick={() => setFilters({ record: null })}
          >
            One record only
          </Button>
        )}
      </Group>
      <Group gap="xs" mt={-6}>
        <AnyPicker
          object="User"
          label="Who"
          placeholder="Anyone"
          className="filter"
          value={user}
          onChange={(id) => setFilters({ user: id })}
        />
        <Select
          label="Kind of record"
          placeholder="Any"
          className="filter"
          searchable
          clearable
          data={optionsOf(objects.filter(({ name }) => name !== "View"))}
          value={kind ?? null}
          onChange={(name) => setFilters({ kind: name, action: null })}
        />
        <Select
          label="Action"
          placeholder="Any"
          className="filter"
          clearable
          disabled={!object}
          data={optionsOf(object?.actions)}
          value={action ?? null}
          onChange={(name) => setFilters({ action: name })}
        />
        <TextInput label="From" type="date" className="filter" {...useFilterText("from")} />
        <TextInput label="To" type="date" className="filter" {...useFilterText("to")} />
      </Group>
    </>
  );
}
