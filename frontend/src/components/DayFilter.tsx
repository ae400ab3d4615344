import { TextInput } from "@mantine/core";
import { useState } from "react";
import { isDay } from "@/lib/days";
import { useFilters } from "@/lib/useFilters";

/** A day to filter by, kept in the address under `name`. `fallback` is the day that holds while there is none. */
export function DayFilter({ name, label, fallback }: { name: string; label: string; fallback?: string }) {
  const [filters, setFilters] = useFilters();
  const [typed, setTyped] = useState<string>();

  function change(text: string) {
    setTyped(text);
    // A year that is still being typed reads as 0002, 0020 and 0202.
    if (text === "" || (isDay(text) && !text.startsWith("0"))) setFilters({ [name]: text });
  }

  return (
    <TextInput
      type="date"
      aria-label={label}
      className="filter"
      miw={166}
      leftSection={<span aria-hidden>{label}</span>}
      leftSectionWidth={label.length * 7 + 20}
      leftSectionProps={{ style: { fontSize: "var(--mantine-font-size-sm)" } }}
      value={typed ?? filters[name] ?? fallback ?? ""}
      onChange={({ target }) => change(target.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}
