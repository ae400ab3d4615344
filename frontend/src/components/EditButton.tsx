import { ActionIcon, Tooltip } from "@mantine/core";
import { IconLock, IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useCan } from "@/lib/viewer";
import { askWhy } from "@/lib/why";
import { DialogButton } from "./DialogButton";
import classes from "./EditButton.module.css";

type Props = {
  object: string;
  record: { id: string; access: { canUpdate: boolean } };
  label: string;
  children: (close: () => void) => ReactNode;
};

/** A row's pencil. Someone who may edit other records of the kind, but not this one, can ask why. */
export function EditButton({ object, record, label, children }: Props) {
  const editsOthers = useCan()(object, "update");
  if (record.access.canUpdate) {
    return (
      <DialogButton label={label} icon={IconPencil} iconOnly>
        {children}
      </DialogButton>
    );
  }
  if (!editsOthers) return null;
  return (
    <Tooltip label="You cannot edit this. Why?">
      <ActionIcon
        className={classes.lock}
        aria-label={`Why? “${label}” is blocked`}
        onClick={() => askWhy({ recordId: record.id, action: "update", label })}
      >
        <IconLock size={15} stroke={1.5} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}
