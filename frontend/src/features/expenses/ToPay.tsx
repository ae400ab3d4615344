import { IconChecks } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { LoadedQueues } from "@/components/LoadedQueues";
import { QueueList } from "@/components/QueueList";
import { expensesToPay } from "./queues";
import { Totals } from "./Totals";

const actions = [{ event: "pay", label: "Mark as paid", done: "paid", color: "green" }];

export function ToPay() {
  const empty = (
    <EmptyState icon={IconChecks} title="Nothing is left to pay" hint="Approved expenses will show here." />
  );
  return (
    <>
      <Totals filter={{ status: "APPROVED" }} />
      <LoadedQueues queues={[expensesToPay]} first={200}>
        {(loaded) => <QueueList loaded={loaded} actions={actions} empty={empty} />}
      </LoadedQueues>
    </>
  );
}
