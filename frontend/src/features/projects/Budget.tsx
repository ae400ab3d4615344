import { Group, Stack, Text } from "@mantine/core";
import { HoursBar } from "@/components/HoursBar";
import { formatNumber } from "@/lib/format";
import type { Project } from "./ProjectDialog";

/** A project's hours against its budget. What lies beyond the budget is red. */
export function Budget({ project, approvedHours }: { project: Project; approvedHours: string }) {
  const { budgetHours, utilizationPercent } = project;
  const pendingHours = Number(project.pendingHours);
  const hours = Number(approvedHours) + pendingHours;
  const budget = Number(budgetHours);
  const left = budget - Number(approvedHours);
  const notes = [
    budgetHours && `${formatNumber(Math.abs(left))} h ${left < 0 ? "over budget" : "left"}`,
    pendingHours > 0 && `${formatNumber(pendingHours)} h waiting for approval`,
  ];
  return (
    <Stack gap={3} w={{ base: 216, xs: 320 }} mr={{ xs: "xs" }}>
      <Group justify="space-between" gap="xs">
        <span>
          {formatNumber(approvedHours)}
          {budgetHours && ` of ${formatNumber(budgetHours)}`} h approved
        </span>
        {utilizationPercent && <b>{formatNumber(utilizationPercent)}%</b>}
      </Group>
      {budget > 0 && (
        <HoursBar of={{ hours, approvedHours, pendingHours }} scale={Math.max(budget, hours)} budget={budget} />
      )}
      <Text size="xs" c="dimmed">
        {notes.filter(Boolean).join(" · ")}
      </Text>
    </Stack>
  );
}
