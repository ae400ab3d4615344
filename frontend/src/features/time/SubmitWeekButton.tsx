import { Button } from "@mantine/core";
import { useState } from "react";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { notifyDone, notifyRefused } from "@/lib/notify";
import { mutate } from "@/lib/request";
import type { Entry } from "./entries";

const SubmitAllMutation = graphql(`
  mutation SubmitWeek($ids: [ID!]!) { fire(event: "submit", ids: $ids) { id code message } }
`);

const countEntries = (count: number) => formatCount(count, "entry", "entries");

export function SubmitWeekButton({ entries }: { entries: Entry[] }) {
  const [busy, setBusy] = useState(false);
  const ids = entries
    .filter(({ availableEvents }) => availableEvents.some(({ name, allowed }) => name === "submit" && allowed))
    .map(({ id }) => id);
  if (ids.length === 0) return null;

  async function submit() {
    setBusy(true);
    const { data, refusal } = await mutate(SubmitAllMutation, { ids });
    setBusy(false);
    if (refusal) return notifyRefused("Nothing was submitted", refusal.message);
    const reasons = data.fire?.filter(({ code }) => code).map(({ message }) => message) ?? [];
    if (reasons.length === 0) return notifyDone(`Submitted ${countEntries(ids.length)}.`);
    notifyRefused(`${countEntries(reasons.length)} could not be submitted`, [...new Set(reasons)].join(" "));
  }

  return (
    <Button size="xs" variant="light" loading={busy} onClick={submit}>
      Submit {countEntries(ids.length)}
    </Button>
  );
}
