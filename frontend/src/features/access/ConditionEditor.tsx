import { ActionIcon, Button, Group as Line, Select } from "@mantine/core";
import { IconPlus, IconX } from "@tabler/icons-react";
import type { Attribute, CatalogField } from "@/lib/catalog";
import { ComparisonEditor } from "./ComparisonEditor";
import classes from "./ConditionEditor.module.css";
import { type Group, newComparison, newGroup, type Part } from "./condition";

type Props = {
  group: Group;
  fields: CatalogField[];
  attributes: Attribute[];
  /** Null once the group's last part is removed. */
  onChange: (group: Group | null) => void;
};

const matches: { value: Group["match"]; label: string }[] = [
  { value: "all", label: "All of these hold" },
  { value: "any", label: "Any of these holds" },
  { value: "none", label: "None of these holds" },
  { value: "notAll", label: "Not all of these hold" },
];

export function ConditionEditor({ group, onChange, ...catalog }: Props) {
  const setParts = (parts: Part[]) => onChange(parts.length > 0 ? { ...group, parts } : null);
  const replace = (old: Part, next: Part | null) =>
    setParts(group.parts.flatMap((part) => (part === old ? (next ?? []) : part)));
  const add = { size: "compact-sm", variant: "subtle", leftSection: <IconPlus size={14} aria-hidden /> };
  return (
    <fieldset className={classes.group} aria-label="Conditions">
      <Select
        aria-label="How the conditions combine"
        w={190}
        allowDeselect={false}
        data={matches}
        value={group.match}
        onChange={(match) => match && onChange({ ...group, match })}
      />
      <div className={classes.parts}>
        {group.parts.map((part) =>
          "parts" in part ? (
            <ConditionEditor key={part.key} {...catalog} group={part} onChange={(next) => replace(part, next)} />
          ) : (
            <div key={part.key} className={classes.part}>
              <ComparisonEditor {...catalog} comparison={part} onChange={(next) => replace(part, next)} />
              <ActionIcon mt={4} aria-label="Remove this condition" onClick={() => replace(part, null)}>
                <IconX size={15} aria-hidden />
              </ActionIcon>
            </div>
          ),
        )}
        <Line gap={4}>
          <Button {...add} onClick={() => setParts([...group.parts, newComparison()])}>
            Condition
          </Button>
          <Button {...add} onClick={() => setParts([...group.parts, newGroup(group.match === "any" ? "all" : "any")])}>
            Group
          </Button>
        </Line>
      </div>
    </fieldset>
  );
}
