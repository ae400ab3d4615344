import { Button, Checkbox, Group, MultiSelect, Paper, Select, SimpleGrid, Stack } from "@mantine/core";
import { type Attribute, fieldChoices, optionsOf } from "@/lib/catalog";
import { humanize } from "@/lib/format";
import { ConditionEditor } from "./ConditionEditor";
import { newGroup } from "./condition";
import type { CoverDraft, CoverOptions } from "./cover";

type Props = {
  cover: CoverDraft;
  label: string;
  action: string;
  options: CoverOptions;
  attributes: Attribute[];
  onChange: (cover: CoverDraft) => void;
  onRemove?: () => void;
};

/** Which records a cell applies to, and which of their fields. */
export function CoverEditor({ cover, label, action, options, attributes, onChange, onRemove }: Props) {
  const { object, scopes } = options;
  const set = (changes: Partial<CoverDraft>) => onChange({ ...cover, ...changes });
  const fields = object ? fieldChoices(object) : [];
  const listable = fields.filter((field) => (action === "read" ? field.hideable : field.writable));
  return (
    <Paper withBorder p="sm" bg="var(--canvas)">
      <Stack gap="sm">
        <Group gap="xs" align="flex-end">
          <Select
            label={label}
            flex={1}
            allowDeselect={false}
            data={scopes.map(({ name, label }) => ({ value: name, label: humanize(label) }))}
            value={cover.scope}
            onChange={(scope) => scope && set({ scope })}
          />
          {onRemove && (
            <Button variant="default" onClick={onRemove}>
              Remove
            </Button>
          )}
        </Group>
        {object && fields.length > 0 && (
          <>
            <Checkbox
              label="Only when a condition holds"
              checked={!!cover.where}
              onChange={({ target }) => set({ where: target.checked ? newGroup() : null })}
            />
            {cover.where && (
              <ConditionEditor
                group={cover.where}
                fields={object.fields}
                attributes={attributes}
                onChange={(where) => set({ where })}
              />
            )}
          </>
        )}
        {options.fields && listable.length > 0 && (
          <Checkbox
            label="Only some fields"
            checked={!!cover.fields}
            onChange={({ target }) =>
              set({
                fields: target.checked
                  ? listable.map(({ name }) => name).filter((name) => name !== "customFields")
                  : null,
              })
            }
          />
        )}
        {options.fields && cover.fields && (
          <Checkbox.Group
            aria-label="Fields"
            ml={32}
            value={cover.fields}
            onChange={(chosen) => set({ fields: chosen })}
          >
            <SimpleGrid cols={{ base: 1, xs: 3 }} spacing={8}>
              {listable.map((field) => (
                <Checkbox key={field.name} size="xs" value={field.name} label={field.label} />
              ))}
            </SimpleGrid>
          </Checkbox.Group>
        )}
        {options.masks && listable.length > 0 && (
          <MultiSelect
            label="Show masked"
            placeholder={cover.masked.length > 0 ? undefined : "No fields"}
            searchable
            hidePickedOptions
            data={optionsOf(listable)}
            value={cover.masked}
            onChange={(masked) => set({ masked })}
          />
        )}
      </Stack>
    </Paper>
  );
}
