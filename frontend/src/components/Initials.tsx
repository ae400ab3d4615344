import { Avatar } from "@mantine/core";
import { initialsOf } from "@/lib/format";

export function Initials({ name, size = 32 }: { name: string | null | undefined; size?: number }) {
  return (
    <Avatar size={size} aria-hidden flex="none" vars={() => ({ root: colors })}>
      {initialsOf(name ?? "?")}
    </Avatar>
  );
}

const colors = { "--avatar-bg": "var(--hover)", "--avatar-color": "var(--mantine-color-dimmed)" };
