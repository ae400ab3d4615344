import { Button } from "@mantine/core";
import { useState } from "react";
import { eventOf, fireMany } from "@/lib/fire";
import { keepFocus } from "@/lib/keepFocus";
import { notifyDone, notifyRefused } from "@/lib/notify";
import { fetchFresh } from "@/lib/request";
import { countEntries, EntriesQuery, type Entry } from "./entries";
import { variablesOf, type Week } from "./week";

export const isSubmittable = (entry: Entry) => !!eventOf(entry, "submit")?.permitted;

const nothing = "Nothing was submitted";

/** Submits the week as it stands once `allSaved` settles, so that the cell typed last goes with it. */
export function SubmitWeekButton({ week, allSaved }: { week: Week; allSaved?: () => Promise<boolean> }) {
  const [busy, setBusy] = useState(false);

  async function submit() {
    if (allSaved && !(await allSaved()))
      return notifyRefused(nothing, "Correct or discard the hours that were not saved.");
    const fresh = await fetchFresh(EntriesQuery, variablesOf(week));
    if (fresh.refusal) return notifyRefused(nothing, fresh.refusal.message);
    const entries = fresh.data.page.nodes.filter(isSubmittable);
    const { data: refused, refusal } = await fireMany("submit", entries);
    if (refusal) return notifyRefused(nothing, refusal.message);
    if (refused.size === 0) return notifyDone(`Submitted ${countEntries(entries.length)}.`);
    const reasons = [...new Set(refused.values())].join(" ");
    notifyRefused(`${refused.size} of ${countEntries(entries.length)} could not be submitted`, reasons);
  }

  function start() {
    setBusy(true);
    void submit().finally(() => setBusy(false));
  }

  return (
    <Button ref={keepFocus} size="xs" variant="light" loading={busy} onClick={start}>
      Submit week
    </Button>
  );
}
