import { Select, SimpleGrid, TextInput } from "@mantine/core";
import type { useRecordForm } from "@/lib/useRecordForm";

type Inputs = ReturnType<typeof useRecordForm>["customInputs"];

export const yesOrNo = [
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

/** The inputs of the organization's own fields, at the end of a record's form. */
export function CustomInputs({ inputs }: { inputs: Inputs }) {
  if (inputs.length === 0) return null;
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
      {inputs.map((input) => (
        <CustomInput key={input.field.key} {...input} />
      ))}
    </SimpleGrid>
  );
}

function CustomInput({ field: { label, type, choices }, props }: Inputs[number]) {
  if (type === "TEXT") return <TextInput label={label} {...props} />;
  if (type === "DATE") return <TextInput label={label} type="date" {...props} />;
  if (type === "NUMBER") return <TextInput label={label} type="number" step="any" {...props} />;
  // A record keeps a choice that is no longer on offer.
  const value: string | null = props.value || null;
  const data = type === "BOOLEAN" ? yesOrNo : [...new Set([...choices, ...(value ? [value] : [])])];
  return (
    <Select label={label} clearable data={data} {...props} value={value} onChange={(to) => props.onChange(to ?? "")} />
  );
}
