import { Button } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { NotFound } from "@/components/Loaded";
import { Page } from "@/components/Page";

export function MissingPage() {
  return (
    <Page title="Page not found">
      <NotFound />
    </Page>
  );
}

export function CrashPage() {
  return (
    <Page title="Something went wrong">
      <EmptyState icon={IconAlertTriangle} title="This page could not be shown" hint="What you saved is safe.">
        <Button onClick={() => location.reload()}>Reload</Button>
      </EmptyState>
    </Page>
  );
}
