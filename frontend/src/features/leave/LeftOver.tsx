import { Text } from "@mantine/core";
import { useInViewport } from "@mantine/hooks";
import { useCan } from "@/lib/viewer";
import { describeRest } from "./leaveYear";
import { useBalances } from "./useBalances";

type Props = { employee: { id: string } | null; leaveType: string | null; endDate: string | null };

/** What a pending request leaves of its balance, for whoever decides it. Only rows in sight ask. */
export function LeftOver({ employee, leaveType, endDate }: Props) {
  const can = useCan();
  if (!employee || !leaveType || !endDate || !can("Employee", "read") || !can("LeaveBalance", "read")) return null;
  return <Rest employeeId={employee.id} leaveType={leaveType} on={endDate} />;
}

function Rest({ employeeId, leaveType, on }: { employeeId: string; leaveType: string; on: string }) {
  const { ref, inViewport } = useInViewport();
  const { data } = useBalances(employeeId, on, { pause: !inViewport });
  const balance = data?.find((balance) => balance.leaveType === leaveType);
  const color = Number(balance?.available) < 0 ? "var(--mantine-color-error)" : "dimmed";
  return (
    <Text ref={ref} size="xs" c={color} w={96} mih={1} ta="right" lh={1.2}>
      {balance && describeRest(balance)}
    </Text>
  );
}
