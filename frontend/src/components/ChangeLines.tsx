import { Text } from "@mantine/core";
import { type Change, describeChanges } from "./describeChange";

/** The fields that one log entry changed, a line each. Only typed text is cut short. */
export function ChangeLines({ changes }: { changes: Change[] }) {
  return describeChanges(changes).map(({ field, label, words, fromName, toName }) => (
    <Text key={field} size="sm" lineClamp={fromName || toName ? undefined : 2} mt={2}>
      <Text span inherit c="dimmed">
        {label}:
      </Text>{" "}
      {words}
    </Text>
  ));
}
