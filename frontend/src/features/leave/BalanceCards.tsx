import { Group, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Meter } from "@/components/Meter";
import { formatNumber } from "@/lib/format";
import { useLeaveTypes } from "@/lib/useLeaveTypes";
import type { Balance } from "./useBalances";

type Props = { balances: Balance[]; actions?: (balance: Balance, name: string) => ReactNode };

export function BalanceCards({ balances: all, actions }: Props) {
  const { nameOf, isArchived } = useLeaveTypes();
  // Nothing can be asked for from an archived type, so it shows only in a year that used it.
  const balances = all.filter(
    ({ leaveType, taken, pending }) => !isArchived(leaveType) || Number(taken) + Number(pending) > 0,
  );
  if (balances.length === 0) return <Text c="dimmed">There is no balance to show.</Text>;
  return (
    <SimpleGrid
      type="container"
      cols={{ base: 2, "640px": Math.max(2, Math.min(balances.length, 4)) }}
      spacing={{ base: "sm", "640px": "xl" }}
      verticalSpacing="lg"
    >
      {balances.map((balance) => {
        const { leaveType, taken, pending, available } = balance;
        return (
          <Stack key={leaveType} gap={4} role="group" aria-label={nameOf(leaveType)}>
            <Text size="sm">
              {nameOf(leaveType)}
              {isArchived(leaveType) && " (archived)"}
            </Text>
            <Text size="sm" c="dimmed">
              <Text span fz="xl" fw={600} c="var(--mantine-color-text)">
                {formatNumber(available)}
              </Text>{" "}
              {Number(available) === 1 ? "day" : "days"} left
            </Text>
            <Meter share={Math.max(Number(available), 0) / (Number(available) + Number(taken) + Number(pending))} />
            <Text size="xs" c="dimmed">
              {formatNumber(taken)} taken · {formatNumber(pending)} pending
            </Text>
            {Number(available) < 0 && (
              <Text size="xs" c="dimmed">
                All of this leave year's requests are counted; grants still to come are not.
              </Text>
            )}
            {actions && (
              <Group gap={6} mt={6}>
                {actions(balance, nameOf(leaveType))}
              </Group>
            )}
          </Stack>
        );
      })}
    </SimpleGrid>
  );
}
