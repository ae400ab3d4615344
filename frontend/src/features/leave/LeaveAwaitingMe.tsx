import { IconChecks } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Panel } from "@/components/Panel";
import { RequestList } from "./RequestList";

export function LeaveAwaitingMe({ first = 5 }: { first?: number }) {
  return (
    <Panel title="Leave to decide">
      <RequestList
        filter={{ awaitingMe: true }}
        first={first}
        empty={<EmptyState icon={IconChecks} title="No request waits for you" />}
      />
    </Panel>
  );
}
