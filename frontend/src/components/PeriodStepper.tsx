import { ActionIcon, Button, Group, Text } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";

type Props = {
  /** What one step is, such as "month". */
  unit: string;
  label: string;
  onStep: (count: number) => void;
  /** Goes back to the present period; left out while that one is shown. */
  onReset?: () => void;
  /** For the end of a line, where the arrows stay put only if they come last. */
  trailing?: boolean;
};

export function PeriodStepper({ unit, label, onStep, onReset, trailing }: Props) {
  const parts = [
    <Group key="arrows" gap={6} wrap="nowrap">
      <ActionIcon variant="default" size={30} aria-label={`Previous ${unit}`} onClick={() => onStep(-1)}>
        <IconChevronLeft size={16} aria-hidden />
      </ActionIcon>
      <ActionIcon variant="default" size={30} aria-label={`Next ${unit}`} onClick={() => onStep(1)}>
        <IconChevronRight size={16} aria-hidden />
      </ActionIcon>
    </Group>,
    <Text key="label" fw={trailing ? 500 : 600} mx={6} aria-live="polite">
      {label}
    </Text>,
    onReset && (
      <Button key="reset" size="xs" px="xs" variant="subtle" onClick={onReset}>
        This {unit}
      </Button>
    ),
  ];
  return (
    <Group gap={6} ml={trailing ? "auto" : undefined}>
      {trailing ? parts.toReversed() : parts}
    </Group>
  );
}
