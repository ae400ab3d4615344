import { Text } from "@mantine/core";
import { IconEyeOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Access, isHidden } from "@/lib/record";

type Props = { access: Access; field: string; empty?: string; children: ReactNode };

/** A field's value, which tells hidden from empty. */
export function Value({ access, field, empty = "—", children }: Props) {
  if (children) return children;
  return (
    <Text span inherit c="dimmed">
      {isHidden(access, field) ? (
        <>
          <IconEyeOff size={13} style={{ verticalAlign: -2 }} aria-hidden /> Hidden
        </>
      ) : (
        empty
      )}
    </Text>
  );
}
