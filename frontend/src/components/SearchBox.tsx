import { TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useFilterText } from "@/lib/useFilterText";

/** A text filter, kept in the address under `name`. */
export function SearchBox({ label, name = "search" }: { label: string; name?: string }) {
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={15} aria-hidden />}
      className="filter"
      {...useFilterText(name)}
    />
  );
}
