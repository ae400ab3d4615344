import { ActionIcon, Box, Button, Group, MultiSelect, Select, TextInput } from "@mantine/core";
import { IconMinus } from "@tabler/icons-react";
import { useState } from "react";
import { AnyPicker } from "@/components/AnyPicker";
import { yesOrNo } from "@/components/CustomInputs";
import type { CatalogField } from "@/lib/catalog";
import { humanize } from "@/lib/format";
import { instantOf, localOf } from "@/lib/instants";
import { newKey, type Operator, takesList } from "./condition";

type Props = { field: CatalogField; operator: Operator; values: string[]; onChange: (values: string[]) => void };

/** What a field is compared with: one value, or several for "is one of". */
export function ValuesInput(props: Props) {
  const { field, operator, values, onChange } = props;
  if (field.type !== "CHOICE" && field.type !== "BOOLEAN") {
    if (takesList(operator)) return <ValueList {...props} />;
    return <OneValue {...props} value={values[0] ?? ""} onChange={(value) => onChange([value])} />;
  }
  const data = field.type === "BOOLEAN" ? yesOrNo : field.choices.map((value) => choiceOption(field, value));
  const chosen = values.map(
    (text) => data.find(({ value }) => value.toLowerCase() === text.toLowerCase())?.value ?? text,
  );
  return takesList(operator) ? (
    <MultiSelect aria-label="Values" data={data} value={chosen} onChange={onChange} />
  ) : (
    <Select
      aria-label="Value"
      required
      searchable
      data={data}
      value={chosen[0] ?? null}
      onChange={(value) => onChange(value ? [value] : [])}
    />
  );
}

/** A custom field's choices are in people's words already. */
function choiceOption(field: CatalogField, value: string) {
  return { value, label: field.name.startsWith("customFields.") ? value : humanize(value.toLowerCase()) };
}

function ValueList({ values, onChange, ...rest }: Props) {
  const [rows, setRows] = useState(() =>
    (values.length > 0 ? values : [""]).map((value) => ({ key: newKey(), value })),
  );

  function update(next: typeof rows) {
    setRows(next);
    onChange(next.map(({ value }) => value));
  }

  return (
    <>
      {rows.map(({ key, value }) => (
        <Group key={key} gap={4} wrap="nowrap">
          <Box flex={1}>
            <OneValue
              {...rest}
              value={value}
              onChange={(to) => update(rows.map((row) => (row.key === key ? { key, value: to } : row)))}
            />
          </Box>
          {rows.length > 1 && (
            <ActionIcon aria-label="Remove this value" onClick={() => update(rows.filter((row) => row.key !== key))}>
              <IconMinus size={15} aria-hidden />
            </ActionIcon>
          )}
        </Group>
      ))}
      <Button
        size="compact-xs"
        variant="subtle"
        mr="auto"
        onClick={() => update([...rows, { key: newKey(), value: "" }])}
      >
        Add a value
      </Button>
    </>
  );
}

type OneProps = Pick<Props, "field" | "operator"> & { value: string; onChange: (value: string) => void };

function OneValue({ field, operator, value, onChange }: OneProps) {
  const common = { "aria-label": "Value", required: true };
  if (field.refersTo) {
    return (
      <AnyPicker
        {...common}
        object={field.refersTo}
        placeholder="Search"
        value={value}
        onChange={(id) => onChange(id ?? "")}
      />
    );
  }
  if (field.type === "TIME") {
    return (
      <TextInput
        {...common}
        type="datetime-local"
        defaultValue={localOf(value)}
        onChange={({ target }) => onChange(instantOf(target.value) ?? "")}
      />
    );
  }
  return (
    <TextInput
      {...common}
      type={field.type.toLowerCase()}
      step={field.type === "NUMBER" ? "any" : undefined}
      placeholder={operator.endsWith("MATCHES") ? "A pattern, such as ^Senior" : undefined}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
