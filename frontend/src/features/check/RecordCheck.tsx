import { Group, Select, SimpleGrid } from "@mantine/core";
import { IconFileSearch } from "@tabler/icons-react";
import { AnyPicker } from "@/components/AnyPicker";
import { EmptyState } from "@/components/EmptyState";
import { Explanation } from "@/components/Explanation";
import { Panel } from "@/components/Panel";
import { CatalogQuery, optionsOf } from "@/lib/catalog";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { AsOf, useAsOf } from "./AsOf";
import { Deciders } from "./Deciders";
import { WorkPicker } from "./WorkPicker";

/** The objects whose records can be picked here. */
const pickable = [
  "LeaveRequest",
  "TimeEntry",
  "Candidate",
  "JobPosting",
  "Employee",
  "Department",
  "Project",
  "User",
  "Role",
];

export function RecordCheck() {
  const can = useCan();
  const [{ kind, record, action }, setFilters] = useFilters();
  const all = useLoad(CatalogQuery, {}).data?.objects ?? [];
  const objects = all.filter(({ name }) => pickable.includes(name) && can(name, "read"));
  const object = objects.find(({ name }) => name === kind);
  const picker = { label: "Record", value: record, onChange: (id: string | null) => setFilters({ record: id }) };
  return (
    <>
      <Group gap="xs">
        <Select
          label="Kind of record"
          className="filter"
          allowDeselect={false}
          data={optionsOf(objects)}
          value={object?.name ?? null}
          onChange={(name) => setFilters({ kind: name, record: null, action: null, of: null, until: null })}
        />
        {object &&
          (kind === "LeaveRequest" || kind === "TimeEntry" ? (
            <WorkPicker key={kind} object={kind} {...picker} />
          ) : (
            <AnyPicker key={kind} object={object.name} placeholder="Search" className="filter" {...picker} />
          ))}
      </Group>
      {object && (
        <Group gap="xs" mt={-6}>
          <Select
            label="Action"
            className="filter"
            allowDeselect={false}
            data={optionsOf(object.actions.filter(({ name }) => name !== "create"))}
            value={action ?? null}
            onChange={(name) => setFilters({ action: name })}
          />
          <AsOf />
        </Group>
      )}
      {object && record && action ? (
        <Answer recordId={record} action={action} />
      ) : (
        <Panel>
          <EmptyState
            icon={IconFileSearch}
            title="Choose a record and an action"
            hint="Add a day to answer questions such as “who could approve this in March?”"
          />
        </Panel>
      )}
    </>
  );
}

function Answer(question: { recordId: string; action: string }) {
  const [{ user }, setFilters] = useFilters();
  const at = useAsOf();
  return (
    <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: "start" }}>
      <Deciders {...question} at={at} onPick={(id) => setFilters({ user: id })} />
      <Panel
        title="Step by step"
        padded
        action={
          <AnyPicker
            object="User"
            aria-label="Person"
            placeholder="For which person?"
            value={user}
            onChange={(id) => setFilters({ user: id })}
          />
        }
      >
        {user ? (
          <Explanation {...question} userId={user} at={at} />
        ) : (
          <EmptyState icon={IconFileSearch} title="Why, or why not?" hint="Choose anyone to see each check for them." />
        )}
      </Panel>
    </SimpleGrid>
  );
}
