import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { useViewer } from "@/lib/viewer";
import { RequestList } from "./RequestList";

export function MyComingLeave({ employeeId }: { employeeId: string }) {
  return (
    <Panel title="My coming leave" action={<MoreLink to="/leave">See all</MoreLink>}>
      <RequestList
        filter={{ employeeId, from: useViewer().today }}
        first={5}
        own
        empty={<Quiet>Nothing is planned.</Quiet>}
      />
    </Panel>
  );
}
