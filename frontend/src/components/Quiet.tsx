import { Text } from "@mantine/core";
import type { ReactNode } from "react";

/** The empty state of a small panel: a sentence. */
export function Quiet({ children }: { children: ReactNode }) {
  return (
    <Text c="dimmed" p="md">
      {children}
    </Text>
  );
}
