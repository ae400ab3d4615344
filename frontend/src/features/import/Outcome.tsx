import { Tag } from "@/components/Tag";
import { humanize } from "@/lib/format";

const looks: Partial<Record<string, { label: string; color?: string }>> = {
  created: { label: "New", color: "green" },
  updated: { label: "Updated", color: "blue" },
  unchanged: { label: "Already here" },
  skipped: { label: "Left out" },
  problem: { label: "Problem", color: "red" },
};

export function Outcome({ of }: { of: string }) {
  return <Tag color={looks[of]?.color}>{looks[of]?.label ?? humanize(of)}</Tag>;
}
