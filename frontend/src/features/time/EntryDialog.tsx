import { IconPlus } from "@tabler/icons-react";
import { type ComponentProps, lazy, Suspense } from "react";
import { DialogButton } from "@/components/DialogButton";
import { useLoggingFor } from "./entries";

const EntryForm = lazy(() => import("./EntryForm"));

/** Loads its form when opened, which keeps the pickers out of the first screen. */
export function EntryDialog(props: ComponentProps<typeof EntryForm>) {
  return (
    <Suspense>
      <EntryForm {...props} />
    </Suspense>
  );
}

export function LogTimeButton({ employeeId, date }: { employeeId?: string; date?: string }) {
  if (!useLoggingFor(employeeId).allowed) return null;
  return (
    <DialogButton label="Log time" icon={IconPlus}>
      {(close) => <EntryDialog employeeId={employeeId} start={{ date }} onClose={close} />}
    </DialogButton>
  );
}
