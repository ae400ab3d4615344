import { Grid, Stack } from "@mantine/core";
import type { ReactNode } from "react";

/** Main content with a narrower column beside it, or below it on a small screen. */
export function Split({ aside, children }: { aside: ReactNode; children: ReactNode }) {
  return (
    <Grid>
      <Grid.Col span={{ base: 12, md: 7 }}>
        <Stack>{children}</Stack>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 5 }}>
        <Stack>{aside}</Stack>
      </Grid.Col>
    </Grid>
  );
}
