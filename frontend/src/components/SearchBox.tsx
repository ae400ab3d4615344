import { TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useFilters } from "@/lib/useFilters";

/** A text filter, kept in the address under `name` once typing pauses. */
export function SearchBox({ label, name = "search" }: { label: string; name?: string }) {
  const [filters, setFilters] = useFilters();
  const [draft, setDraft] = useState<string>();
  const apply = useDebouncedCallback((text: string) => setFilters({ [name]: text }), 200);
  if (draft === (filters[name] ?? "") && !apply.isPending()) setDraft(undefined);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={15} aria-hidden />}
      className="filter"
      value={draft ?? filters[name] ?? ""}
      onChange={({ target }) => {
        apply(target.value);
        setDraft(target.value);
      }}
    />
  );
}
