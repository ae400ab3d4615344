import { Button, Skeleton, Stack } from "@mantine/core";
import { IconAlertTriangle, IconSearchOff } from "@tabler/icons-react";
import { type ReactNode, useEffect } from "react";
import { refresh } from "@/lib/client";
import type { Refusal } from "@/lib/refusal";
import type { Load } from "@/lib/useLoad";
import { EmptyState } from "./EmptyState";

/** Shows a query's data, or that it is loading, or why it failed. */
export function Loaded<Data>({ load, children }: { load: Load<Data>; children: (data: Data) => ReactNode }) {
  if (load.refusal) return <Failure refusal={load.refusal} />;
  return load.data ? children(load.data) : <Loading />;
}

export function Loading() {
  return (
    <Stack p="md" gap="md" role="status" aria-label="Loading" className="appears-late">
      <Skeleton height={14} width="55%" />
      <Skeleton height={14} width="80%" />
      <Skeleton height={14} width="40%" />
    </Stack>
  );
}

export function Failure({ refusal }: { refusal: Refusal }) {
  const signedOut = refusal.code === "UNAUTHENTICATED";
  useEffect(() => {
    // The refresh finds that there is no viewer any more, which brings up the sign-in form.
    if (signedOut) void refresh();
  }, [signedOut]);

  if (refusal.code === "NOT_FOUND") return <NotFound />;
  return (
    <div role="alert">
      <EmptyState icon={IconAlertTriangle} title="This could not be loaded" hint={refusal.message}>
        <Button variant="default" onClick={refresh}>
          Try again
        </Button>
      </EmptyState>
    </div>
  );
}

export function NotFound() {
  return <EmptyState icon={IconSearchOff} title="Nothing here" hint="It does not exist, or it is not yours to see." />;
}
