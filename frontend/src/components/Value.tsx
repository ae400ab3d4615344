import { Text } from "@mantine/core";
import { IconEyeOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Access, isHidden, isMasked } from "@/lib/record";

type Props = { access: Access; field: string; empty?: string; children: ReactNode };

/** A field's value, which tells masked and hidden from empty. */
export function Value({ access, field, empty = "—", children }: Props) {
  if (isMasked(access, field)) return <Masked />;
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

export function Masked() {
  return (
    <Text span inherit c="dimmed">
      <span aria-hidden>••• </span>Masked
    </Text>
  );
}
