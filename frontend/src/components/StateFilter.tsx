import { Select } from "@mantine/core";
import { statusOf } from "@/lib/record";
import { useFilters } from "@/lib/useFilters";
import { useStates } from "@/lib/viewer";

/** The state in the address, as the API's enum value; an unknown one is no filter. */
export function useStateFilter<Status extends string>(object: string): Status | undefined {
  const [filters] = useFilters();
  const state = useStates(object).find(({ name }) => name === filters.state);
  return state && statusOf<Status>(state.name);
}

export function StateFilter({ object }: { object: string }) {
  const [filters, setFilters] = useFilters();
  return (
    <Select
      aria-label="Status"
      placeholder="Any status"
      className="filter"
      clearable
      data={useStates(object).map(({ name, label }) => ({ value: name, label }))}
      value={filters.state ?? null}
      onChange={(state) => setFilters({ state })}
    />
  );
}
