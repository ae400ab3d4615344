import { Group, SegmentedControl, Switch, Text } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { SearchBox } from "@/components/SearchBox";
import { useFilters } from "@/lib/useFilters";

/** Staging cannot be switched off while changes wait. */
export function GridToolbar({ editable, waiting }: { editable: boolean; waiting: boolean }) {
  const [{ click, stage }, setFilters] = useFilters();
  return (
    <Group gap="xs">
      <SearchBox label="Filter actions" />
      <SearchBox label="Filter roles" name="role" />
      {!editable && (
        <Group gap={6} ml={{ md: "auto" }} c="dimmed" wrap="nowrap">
          <IconLock size={15} aria-hidden />
          <Text size="sm">Read-only: your roles do not let you change the grid.</Text>
        </Group>
      )}
      {editable && (
        <Group gap="xs" ml={{ md: "auto" }}>
          <SegmentedControl
            aria-label="What a click does"
            size="xs"
            value={click === "edit" ? "edit" : "switch"}
            onChange={(value) => setFilters({ click: value === "edit" ? value : null })}
            data={[
              { value: "switch", label: "Click switches" },
              { value: "edit", label: "Click edits" },
            ]}
          />
          <Switch
            size="xs"
            label="Stage changes"
            checked={waiting || !!stage}
            disabled={waiting}
            onChange={({ target }) => setFilters({ stage: target.checked ? "on" : null })}
          />
        </Group>
      )}
    </Group>
  );
}
