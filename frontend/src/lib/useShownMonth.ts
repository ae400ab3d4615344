import { isDay } from "./days";
import { addMonths, monthOf } from "./months";
import { useFilters } from "./useFilters";
import { useViewer } from "./viewer";

/** The month in the address, and the props of its `PeriodStepper`. */
export function useShownMonth() {
  const [filters, setFilters] = useFilters();
  const present = monthOf(useViewer().today);
  const asked = `${filters.month}-01`;
  const month = isDay(asked) ? asked : present;
  return {
    month,
    onStep: (count: number) => setFilters({ month: addMonths(month, count).slice(0, 7) }),
    onReset: month === present ? undefined : () => setFilters({ month: null }),
  };
}
