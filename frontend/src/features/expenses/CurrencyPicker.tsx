import { Select, type SelectProps } from "@mantine/core";

const codes = Intl.supportedValuesOf("currency");

export function CurrencyPicker(props: SelectProps) {
  const data = props.value && !codes.includes(props.value) ? [props.value, ...codes] : codes;
  return (
    <Select
      label="Currency"
      searchable
      selectFirstOptionOnChange
      autoSelectOnBlur
      allowDeselect={false}
      openOnFocus={false}
      nothingFoundMessage="No such currency"
      {...props}
      data={data}
      onFocus={({ target }) => target.select()}
    />
  );
}
