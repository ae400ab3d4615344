import { Button, type ButtonProps, Tooltip } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { askWhy, type Question } from "@/lib/why";

type Props = Question & Pick<ButtonProps, "size" | "variant">;

/** Opens the steps that lead to an action being blocked. */
export function WhyButton({ size, variant = "default", ...question }: Props) {
  return (
    <Button
      size={size}
      variant={variant}
      px="xs"
      flex="none"
      aria-label={`Why? “${question.label}” is blocked`}
      onClick={() => askWhy(question)}
    >
      Why?
    </Button>
  );
}

/** An action that cannot be taken now. It can still be focused and pressed, and says why. */
export function BlockedButton({ reason, size, ...question }: Props & { reason?: string }) {
  return (
    <Button.Group>
      <Tooltip label={reason} disabled={!reason}>
        <Button
          size={size}
          variant="default"
          c="dimmed"
          aria-disabled
          aria-description={reason}
          leftSection={<IconLock size={14} aria-hidden />}
          onClick={() => askWhy(question)}
        >
          {question.label}
        </Button>
      </Tooltip>
      <WhyButton size={size} {...question} />
    </Button.Group>
  );
}
