import { useDebouncedCallback } from "@mantine/hooks";
import { type ChangeEvent, useState } from "react";
import { useFilters } from "./useFilters";

/** The props of a typed filter, which is kept in the address under `name` once typing pauses. */
export function useFilterText(name: string) {
  const [filters, setFilters] = useFilters();
  const [draft, setDraft] = useState<string>();
  const apply = useDebouncedCallback((text: string) => setFilters({ [name]: text }), 200);
  if (draft === (filters[name] ?? "") && !apply.isPending()) setDraft(undefined);
  return {
    value: draft ?? filters[name] ?? "",
    onChange({ target }: ChangeEvent<HTMLInputElement>) {
      apply(target.value);
      setDraft(target.value);
    },
  };
}
