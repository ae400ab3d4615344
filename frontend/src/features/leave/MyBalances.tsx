import { SimpleGrid, Stack, Text } from "@mantine/core";
import { Loaded } from "@/components/Loaded";
import { Meter } from "@/components/Meter";
import { Panel } from "@/components/Panel";
import { formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useLeaveTypes } from "./useLeaveTypes";

export const BalancesQuery = graphql(`
  query Balances($employeeId: ID, $on: Date) {
    leaveBalances(employeeId: $employeeId, on: $on) { leaveType taken pending available }
  }
`);

export function MyBalances() {
  const { nameOf } = useLeaveTypes();
  return (
    <Panel title="My leave this year" padded>
      <Loaded load={useLoad(BalancesQuery, {})}>
        {({ leaveBalances }) => (
          <SimpleGrid cols={2} spacing="lg">
            {leaveBalances.map(({ leaveType, taken, pending, available }) => (
              <Stack key={leaveType} gap={4}>
                <Text size="sm">{nameOf(leaveType)}</Text>
                <Text size="sm" c="dimmed">
                  <Text span fz="xl" fw={600} c="var(--mantine-color-text)">
                    {formatNumber(available)}
                  </Text>{" "}
                  {Number(available) === 1 ? "day" : "days"} left
                </Text>
                <Meter share={Number(available) / (Number(available) + Number(taken) + Number(pending))} />
                <Text size="xs" c="dimmed">
                  {formatNumber(taken)} taken · {formatNumber(pending)} pending
                </Text>
              </Stack>
            ))}
            {leaveBalances.length === 0 && <Text c="dimmed">No kind of leave has a balance.</Text>}
          </SimpleGrid>
        )}
      </Loaded>
    </Panel>
  );
}
