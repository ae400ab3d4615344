import { addDays } from "@/lib/days";
import { isSameTask, type Placed } from "./lines";

/** Last week's entries, moved on a week, without those that this week has already. So copying twice adds nothing. */
export function missingCopies<Entry extends Placed>(lastWeek: Entry[], thisWeek: Placed[]) {
  const unmatched = [...thisWeek];
  return lastWeek.flatMap((entry) => {
    if (!entry.date) return [];
    const date = addDays(entry.date, 7);
    const match = unmatched.findIndex((other) => other.date === date && isSameTask(entry, other));
    if (match < 0) return [{ ...entry, date }];
    unmatched.splice(match, 1);
    return [];
  });
}
