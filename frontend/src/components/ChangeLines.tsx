import { Text } from "@mantine/core";
import { type Change, describeChanges } from "./describeChange";

/** The fields that one log entry changed, a line each. */
export function ChangeLines({ changes }: { changes: Change[] }) {
  return describeChanges(changes).map(({ field, label, words }) => (
    <Text key={field} size="sm" lineClamp={2} mt={2}>
      <Text span inherit c="dimmed">
        {label}:
      </Text>{" "}
      {words}
    </Text>
  ));
}
