import { VisuallyHidden } from "@mantine/core";
import { IconFlag } from "@tabler/icons-react";
import { Tag } from "@/components/Tag";
import { formatCount } from "@/lib/format";

export function Overdue({ days }: { days: number }) {
  return (
    <Tag color="amber">
      <IconFlag size={12} aria-hidden />
      {formatCount(days, "day")}
      <VisuallyHidden>, waiting too long</VisuallyHidden>
    </Tag>
  );
}
