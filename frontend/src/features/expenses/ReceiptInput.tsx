import { FileInput } from "@mantine/core";
import { IconPaperclip } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { formatMoney } from "@/lib/format";
import { useReceiptLimits } from "./ReceiptLimits";

type Props = {
  currency: string;
  /** The name of the receipt that the expense has. */
  kept?: string;
  /** A new file, null to remove the one that is kept, or undefined to leave it. */
  value: File | null | undefined;
  onChange: (file: File | null) => void;
  error?: ReactNode;
  disabled: boolean;
};

export function ReceiptInput({ currency, kept, value, ...input }: Props) {
  const limit = useReceiptLimits().data?.receiptLimits.find((limit) => limit.currency === currency);
  const needed =
    limit && (Number(limit.amount) > 0 ? `Needed above ${formatMoney(limit.amount, currency)}.` : "Always needed.");
  const standIn = value === undefined && kept ? new File([], kept) : null;
  return (
    <FileInput
      label="Receipt"
      description={needed}
      placeholder="Choose a PDF or a photo"
      accept="application/pdf,image/jpeg,image/png,image/webp,image/gif"
      leftSection={<IconPaperclip size={15} aria-hidden />}
      leftSectionPointerEvents="none"
      clearable
      clearButtonProps={{ "aria-label": "Remove the receipt" }}
      data-path="receipt"
      value={value ?? standIn}
      {...input}
    />
  );
}
