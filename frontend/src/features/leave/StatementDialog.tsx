import { Table, Text } from "@mantine/core";
import { Dialog } from "@/components/Dialog";
import { formatDayRange } from "@/lib/days";
import { formatNumber } from "@/lib/format";
import { nameOfYear } from "./leaveYear";
import type { Balance } from "./useBalances";

const kinds: Record<Balance["statement"][number]["kind"], string> = {
  CARRIED: "Carried over",
  LAPSED: "Lapsed",
  GRANTED: "Granted",
  ADJUSTED: "Adjusted",
  TAKEN: "Approved leave",
  PENDING: "Pending request",
};

const signed = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2, signDisplay: "exceptZero" });
const figure = { ta: "right", w: 76, style: { whiteSpace: "nowrap" } } as const;

export function StatementDialog({ balance, name, onClose }: { balance: Balance; name: string; onClose: () => void }) {
  const lines = balance.statement.map((line, position) => ({ ...line, position }));
  return (
    <Dialog title={`${name} in ${nameOfYear(balance)}`} onClose={onClose}>
      {lines.length === 0 ? (
        <Text c="dimmed">Nothing was granted or taken in this leave year.</Text>
      ) : (
        <Table tabularNums horizontalSpacing={0} borderColor="var(--line)">
          <Table.Thead c="dimmed">
            <Table.Tr>
              <Table.Th fw={500}>What</Table.Th>
              <Table.Th fw={500} {...figure}>
                Days
              </Table.Th>
              <Table.Th fw={500} {...figure}>
                Balance
              </Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {lines.map(({ position, kind, date, lastDate, reason, days, total }) => (
              <Table.Tr key={position}>
                <Table.Td>
                  <Text size="sm" fw={500}>
                    {kinds[kind]}
                  </Text>
                  <Text size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
                    {formatDayRange(date, lastDate)}
                    {reason && ` · “${reason}”`}
                  </Text>
                </Table.Td>
                <Table.Td {...figure}>{signed.format(Number(days))}</Table.Td>
                <Table.Td {...figure} c="dimmed">
                  {formatNumber(total)}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
          <Table.Tfoot style={{ borderTop: "1px solid var(--line)" }}>
            <Table.Tr>
              <Table.Th scope="row" colSpan={2} fw={600}>
                Days left
              </Table.Th>
              <Table.Td {...figure} fw={600}>
                {formatNumber(balance.available)}
              </Table.Td>
            </Table.Tr>
          </Table.Tfoot>
        </Table>
      )}
    </Dialog>
  );
}
