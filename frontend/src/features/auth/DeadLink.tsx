import { Anchor, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Doorway } from "./Doorway";

export function DeadLink({ reason, children }: { reason: string; children?: ReactNode }) {
  return (
    <Doorway title="This link does not work" hint={reason}>
      <Group justify="space-between">
        {children}
        <Anchor href="/">Go to sign-in</Anchor>
      </Group>
    </Doorway>
  );
}
