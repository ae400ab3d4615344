import { Stack, Tabs } from "@mantine/core";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useFilters } from "@/lib/useFilters";

type Tab = { name: string; label: string; offered: boolean; content: ReactNode };

/** A page's tabs, kept in the address. Each starts with no filters, and only the open one is mounted. */
export function PageTabs({ tabs, empty }: { tabs: Tab[]; empty?: ReactNode }) {
  const [filters] = useFilters();
  const navigate = useNavigate();
  const offered = tabs.filter((tab) => tab.offered);
  const open = offered.find(({ name }) => name === filters.tab) ?? offered[0];
  if (!open) return empty;
  return (
    <Tabs value={open.name} onChange={(tab) => navigate({ to: ".", search: { tab: tab ?? undefined } })}>
      <Tabs.List mb="md">
        {offered.map(({ name, label }) => (
          <Tabs.Tab key={name} value={name}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {offered.map(({ name, content }) => (
        <Tabs.Panel key={name} value={name}>
          {name === open.name && <Stack>{content}</Stack>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
