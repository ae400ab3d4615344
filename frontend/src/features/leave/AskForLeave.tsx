import type { ButtonProps } from "@mantine/core";
import { IconBeach, IconUserPlus } from "@tabler/icons-react";
import { lazy, Suspense } from "react";
import { DialogButton } from "@/components/DialogButton";
import { useCan, useCanForOthers, useViewer } from "@/lib/viewer";

const RequestDialog = lazy(() => import("./RequestDialog"));

type Props = Pick<ButtonProps, "variant"> & { forOthers?: boolean };

export function AskForLeaveButton({ forOthers = false, variant }: Props) {
  const { employee } = useViewer();
  const [can, canForOthers] = [useCan(), useCanForOthers()];
  const offered = forOthers ? canForOthers("LeaveRequest", "create") : employee && can("LeaveRequest", "create");
  if (!offered) return null;
  return (
    <DialogButton
      label={forOthers ? "File for someone" : "Ask for leave"}
      icon={forOthers ? IconUserPlus : IconBeach}
      variant={variant}
    >
      {(close) => (
        <Suspense>
          <RequestDialog forOthers={forOthers} onClose={close} />
        </Suspense>
      )}
    </DialogButton>
  );
}
