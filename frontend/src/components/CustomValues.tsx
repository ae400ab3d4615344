import { Text } from "@mantine/core";
import { customName, describeCustom } from "@/lib/customFields";
import { type Access, isMasked } from "@/lib/record";
import { useCustomFields } from "@/lib/viewer";
import { Fact } from "./Facts";
import { Masked } from "./Value";

type Props<Rights> = { object: string; record: { customFields: unknown; access: Rights } };

/** A record's custom fields, inside `Facts`. */
export function CustomFacts({ object, record }: Props<Access>) {
  return useCustomFields(object).map((field) => (
    <Fact key={field.key} access={record.access} field={customName(field)} label={field.label}>
      {describeCustom(field, record.customFields)}
    </Fact>
  ));
}

/** The custom fields that have a value, as one line of a row or a card. */
export function CustomLine({ object, record }: Props<Pick<Access, "maskedFields">>) {
  const shown = useCustomFields(object).flatMap((field) => {
    const value = isMasked(record.access, customName(field)) ? <Masked /> : describeCustom(field, record.customFields);
    return value ? [{ ...field, value }] : [];
  });
  if (shown.length === 0) return null;
  return (
    <Text size="xs" c="dimmed" lineClamp={2} mt={2}>
      {shown.map(({ key, label, value }, index) => (
        <span key={key}>
          {index > 0 && " · "}
          {label}: {value}
        </span>
      ))}
    </Text>
  );
}
