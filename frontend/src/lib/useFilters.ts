import { useNavigate, useSearch } from "@tanstack/react-router";

export type Filters = Record<string, string | undefined>;

/** The page's filters, which live in its address. An empty value drops out of it. */
export function useFilters(): [Filters, (changes: Record<string, string | null | undefined>) => void] {
  const filters: Filters = useSearch({ strict: false });
  const navigate = useNavigate();
  return [
    filters,
    (changes) => {
      const next = Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, value || undefined]));
      void navigate({ to: ".", search: (previous) => ({ ...previous, ...next }), replace: true, resetScroll: false });
    },
  ];
}
