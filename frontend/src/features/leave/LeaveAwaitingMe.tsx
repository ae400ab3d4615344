import { IconChecks } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { Panel } from "@/components/Panel";
import { RequestList } from "./RequestList";

export function LeaveAwaitingMe() {
  return (
    <Panel title="Leave to decide">
      <RequestList
        filter={{ awaitingMe: true }}
        first={30}
        empty={<EmptyState icon={IconChecks} title="No request waits for you" />}
      />
    </Panel>
  );
}
