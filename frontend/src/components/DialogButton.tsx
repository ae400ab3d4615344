import { ActionIcon, Button, type ButtonProps, Tooltip } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";

type Props = Pick<ButtonProps, "variant" | "size"> & {
  label: string;
  icon?: Icon;
  /** Shows only the icon; the label becomes its tooltip. */
  iconOnly?: boolean;
  children: (close: () => void) => ReactNode;
};

/** A button, and the dialog that it opens. */
export function DialogButton({ label, icon: Glyph, iconOnly, children, ...button }: Props) {
  const [opened, setOpened] = useState(false);
  const icon = Glyph && <Glyph size={16} aria-hidden />;
  return (
    <>
      {iconOnly ? (
        <Tooltip label={label} disabled={opened}>
          <ActionIcon aria-label={label} onClick={() => setOpened(true)}>
            {icon}
          </ActionIcon>
        </Tooltip>
      ) : (
        <Button {...button} leftSection={icon} onClick={() => setOpened(true)}>
          {label}
        </Button>
      )}
      {opened && children(() => setOpened(false))}
    </>
  );
}
