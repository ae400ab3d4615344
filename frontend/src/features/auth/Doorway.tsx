import { Box, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Brand } from "@/components/Brand";
import { Panel } from "@/components/Panel";

/** The frame of the pages that come before signing in. */
export function Doorway({ title, hint, children }: { title: string; hint?: string; children?: ReactNode }) {
  useDocumentTitle(`${title} · Muster`);
  return (
    <Stack component="main" maw={420} mx="auto" px="md" py="10dvh" gap="lg">
      <Brand />
      <Panel>
        <Box p="xl">
          <Title order={1}>{title}</Title>
          <Text c="dimmed" mt={4} mb={children ? "lg" : 0}>
            {hint}
          </Text>
          {children}
        </Box>
      </Panel>
    </Stack>
  );
}
