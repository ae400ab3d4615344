import { TextInput } from "@mantine/core";
import { isDay } from "@/lib/days";
import { endOfDay, instantOf, localOf } from "@/lib/instants";
import { useFilters } from "@/lib/useFilters";
import { useFilterText } from "@/lib/useFilterText";

/** The past instant in the address: a day's end, unless a time is given. Undefined means now. */
export function useAsOf(): string | undefined {
  const [{ on, time, exactly }] = useFilters();
  if (exactly && localOf(exactly) === `${on}T${time}`) return exactly;
  const at = isDay(on) && time ? instantOf(`${on}T${time}`) : endOfDay(on);
  return at && Date.parse(at) < Date.now() ? at : undefined;
}

/** The filters for an instant. The inputs hold only its minute, and changing either one overrules `exactly`. */
export function filtersAt(instant: string) {
  const [on, time] = localOf(instant).split("T");
  return { on, time, exactly: instant };
}

export function AsOf() {
  const day = useFilterText("on");
  const time = useFilterText("time");
  return (
    <>
      <TextInput label="On a past day" type="date" className="filter" {...day} />
      {day.value && <TextInput label="At" type="time" w={130} {...time} />}
    </>
  );
}
