import { Button } from "@mantine/core";
import { IconPaperclip } from "@tabler/icons-react";
import type { Spending } from "./expense";

export function ReceiptLink({ receipt }: Pick<Spending, "receipt">) {
  if (!receipt) return null;
  return (
    <Button
      component="a"
      href={receipt.url}
      download={receipt.name}
      title={receipt.name}
      size="xs"
      px={8}
      variant="subtle"
      leftSection={<IconPaperclip size={14} aria-hidden />}
    >
      Receipt
    </Button>
  );
}
