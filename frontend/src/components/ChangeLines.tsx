import { Text } from "@mantine/core";
import { useLeaveTypes } from "@/lib/useLeaveTypes";
import { type Change, describeChanges } from "./describeChange";

// The log holds a leave type by its key.
const isLeaveType = ({ field }: Change) => field === "leaveType";

/** The fields that one log entry changed, a line each. Only typed text is cut short. */
export function ChangeLines({ changes }: { changes: Change[] }) {
  const { nameOf } = useLeaveTypes({ pause: !changes.some(isLeaveType) });
  const name = (key: unknown) => (typeof key === "string" ? nameOf(key) : null);
  const named = changes.map((change) =>
    isLeaveType(change) ? { ...change, fromName: name(change.from), toName: name(change.to) } : change,
  );
  return describeChanges(named).map(({ field, label, words, fromName, toName }) => (
    <Text key={field} size="sm" lineClamp={fromName || toName ? undefined : 2} mt={2}>
      <Text span inherit c="dimmed">
        {label}:
      </Text>{" "}
      {words}
    </Text>
  ));
}
