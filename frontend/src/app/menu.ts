import {
  type Icon,
  IconBeach,
  IconBriefcase,
  IconCalendar,
  IconCalendarCog,
  IconChecks,
  IconClock,
  IconFileImport,
  IconHome,
  IconId,
  IconInbox,
  IconKey,
  IconLayoutKanban,
  IconListSearch,
  IconReceipt,
  IconRoute,
  IconSend,
  IconSettings,
  IconShieldLock,
  IconTable,
  IconTerminal2,
  IconUserSearch,
  IconUsers,
} from "@tabler/icons-react";

/** An `external` item is a page of its own, outside this app. */
export type MenuItem = { view: string; label: string; path: string; icon: Icon; external?: boolean };

const sections: { title?: string; items: MenuItem[] }[] = [
  {
    items: [
      { view: "home", label: "Home", path: "/", icon: IconHome },
      { view: "inbox", label: "Inbox", path: "/inbox", icon: IconInbox },
      { view: "approvals", label: "Approvals", path: "/approvals", icon: IconChecks },
      { view: "pipeline", label: "Pipeline", path: "/pipeline", icon: IconLayoutKanban },
      { view: "leave", label: "Leave", path: "/leave", icon: IconBeach },
      { view: "calendar", label: "Calendar", path: "/calendar", icon: IconCalendar },
      { view: "time", label: "Time", path: "/time", icon: IconClock },
      { view: "expenses", label: "Expenses", path: "/expenses", icon: IconReceipt },
    ],
  },
  {
    title: "Company",
    items: [
      { view: "employees", label: "Employees", path: "/employees", icon: IconUsers },
      { view: "projects", label: "Projects", path: "/projects", icon: IconBriefcase },
      { view: "lifecycles", label: "Lifecycles", path: "/lifecycles", icon: IconRoute },
    ],
  },
  {
    title: "Administration",
    items: [
      { view: "access", label: "Access grid", path: "/access", icon: IconTable },
      { view: "access_check", label: "Check access", path: "/check", icon: IconUserSearch },
      { view: "roles", label: "Roles", path: "/roles", icon: IconShieldLock },
      { view: "users", label: "Users", path: "/users", icon: IconId },
      { view: "keys", label: "Keys and devices", path: "/keys", icon: IconKey },
      { view: "deliveries", label: "Deliveries", path: "/deliveries", icon: IconSend },
      { view: "audit", label: "Audit log", path: "/audit", icon: IconListSearch },
      { view: "import", label: "Import", path: "/import", icon: IconFileImport },
      { view: "leave_settings", label: "Leave settings", path: "/leave-settings", icon: IconCalendarCog },
      { view: "settings", label: "Settings", path: "/settings", icon: IconSettings },
      { view: "playground", label: "API playground", path: "/playground", icon: IconTerminal2, external: true },
    ],
  },
];

/** The views that go when a module is switched off. */
export const moduleOfView: Partial<Record<string, string>> = {
  pipeline: "hiring",
  leave: "leave",
  calendar: "leave",
  leave_settings: "leave",
  time: "time",
  projects: "time",
  expenses: "expenses",
};

export function menuFor(views: string[]) {
  return sections
    .map((section) => ({ ...section, items: section.items.filter(({ view }) => views.includes(view)) }))
    .filter(({ items }) => items.length > 0);
}

export function firstPageFor(views: string[]): string {
  const items = menuFor(views).flatMap((section) => section.items);
  return items.find(({ external }) => !external)?.path ?? "/profile";
}
