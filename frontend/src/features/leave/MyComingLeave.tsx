import { Text } from "@mantine/core";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { useViewer } from "@/lib/viewer";
import { RequestList } from "./RequestList";

export function MyComingLeave({ employeeId }: { employeeId: string }) {
  return (
    <Panel title="My coming leave" action={<MoreLink to="/leave">See all</MoreLink>}>
      <RequestList
        filter={{ employeeId, from: useViewer().today }}
        first={5}
        own
        empty={
          <Text c="dimmed" p="md">
            Nothing is planned.
          </Text>
        }
      />
    </Panel>
  );
}
