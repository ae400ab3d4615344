import { IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useCan } from "@/lib/viewer";
import { EmptyState } from "./EmptyState";

/** Mounts its children, and so sends their queries, only for a viewer who may read the object. */
export function Needs({ read, children }: { read: string; children: ReactNode }) {
  return useCan()(read, "read") ? children : <NoAccess />;
}

export function NoAccess() {
  return (
    <EmptyState
      icon={IconLock}
      title="Your roles do not include this"
      hint="If you need it, ask an administrator of your organization."
    />
  );
}
