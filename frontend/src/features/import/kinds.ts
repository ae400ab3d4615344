import { type Icon, IconBeach, IconCalendarStar, IconClock, IconLayoutKanban, IconUsers } from "@tabler/icons-react";
import type { LinkProps } from "@tanstack/react-router";
import { formatCount } from "@/lib/format";
import type { Filters } from "@/lib/useFilters";
import type { KindName } from "./report";

export type Kind = {
  name: KindName;
  slug: string;
  label: string;
  one: string;
  many: string;
  icon: Icon;
  hint: string;
  /** The object whose states a row can arrive in. */
  lifecycle?: string;
  records: { view: string; to: LinkProps["to"]; search?: Filters };
  template: string[][];
};

// biome-ignore format: a template reads best with a row to a line
export const kinds: Kind[] = [
  {
    name: "EMPLOYEES",
    slug: "employees",
    label: "Employees",
    one: "employee",
    many: "employees",
    icon: IconUsers,
    hint: "People are matched by e-mail, and those already here are updated. Bring them in before their time and leave.",
    records: { view: "employees", to: "/employees" },
    template: [
      ["Name", "Email", "Job title", "Department", "Start date", "Manager"],
      ["Ada Example", "ada@example.com", "Head of Design", "Design", "2021-03-15", ""],
      ["Ben Example", "ben@example.com", "Designer", "Design", "2024-09-23", "ada@example.com"],
    ],
  },
  {
    name: "CANDIDATES",
    slug: "candidates",
    label: "Candidates",
    one: "candidate",
    many: "candidates",
    icon: IconLayoutKanban,
    hint: "One row for each application, with a name, an e-mail and the posting.",
    lifecycle: "Candidate",
    records: { view: "pipeline", to: "/pipeline" },
    template: [
      ["Name", "Email", "Job", "Stage"],
      ["Cleo Example", "cleo@example.com", "Designer", "Applied"],
    ],
  },
  {
    name: "TIME_ENTRIES",
    slug: "time",
    label: "Time",
    one: "time entry",
    many: "time entries",
    icon: IconClock,
    hint: "One row for each entry, with the person, the project, the date and the duration.",
    lifecycle: "TimeEntry",
    records: { view: "time", to: "/time", search: { tab: "all" } },
    template: [
      ["Email", "Project", "Date", "Duration", "Description"],
      ["ada@example.com", "Website", "2026-03-16", "1:30", "Sketches"],
    ],
  },
  {
    name: "LEAVE_REQUESTS",
    slug: "leave",
    label: "Leave",
    one: "leave request",
    many: "leave requests",
    icon: IconBeach,
    hint: "One row for each absence, with the person, the type, and the first and last day.",
    lifecycle: "LeaveRequest",
    records: { view: "leave", to: "/leave", search: { tab: "all" } },
    template: [
      ["Email", "Leave type", "Start date", "End date", "Reason"],
      ["ada@example.com", "Annual", "2026-07-20", "2026-07-24", "Summer"],
    ],
  },
  {
    name: "HOLIDAYS",
    slug: "holidays",
    label: "Holidays",
    one: "holiday",
    many: "holidays",
    icon: IconCalendarStar,
    hint: "Days off for one calendar. You can untick those that are working days for you.",
    records: { view: "leave_settings", to: "/leave-settings", search: { tab: "holidays" } },
    template: [
      ["Date", "Name"],
      ["2027-01-01", "New Year's Day"],
    ],
  },
];

export const countOf = ({ one, many }: Kind, count: number) => formatCount(count, one, many);
