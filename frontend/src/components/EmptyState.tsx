import { Stack, Text, ThemeIcon } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

type Props = { icon: Icon; title: string; hint?: string; children?: ReactNode };

export function EmptyState({ icon: Glyph, title, hint, children }: Props) {
  return (
    <Stack align="center" ta="center" gap={4} px="md" py={36}>
      <ThemeIcon variant="default" c="dimmed" size={40} radius="xl" mb={6}>
        <Glyph size={20} stroke={1.6} aria-hidden />
      </ThemeIcon>
      <Text fw={600}>{title}</Text>
      {hint && (
        <Text c="dimmed" size="sm" maw={400} mb={children ? "xs" : 0}>
          {hint}
        </Text>
      )}
      {children}
    </Stack>
  );
}
