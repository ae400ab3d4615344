import type { LinkProps } from "@tanstack/react-router";
import { graphql } from "@/lib/graphql";
import type { Filters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useCan, useViewer } from "@/lib/viewer";

const ProgressQuery = graphql(`
  query FirstSteps(
    $people: Boolean!, $users: Boolean!, $holidays: Boolean!, $projects: Boolean!, $postings: Boolean!, $year: Int!
  ) {
    employees(first: 2) @include(if: $people) { nodes { id } }
    users(first: 2) @include(if: $users) { nodes { id } }
    holidayCalendars @include(if: $holidays) { id holidays(year: $year) { date } }
    projects(first: 1) @include(if: $projects) { nodes { id } }
    jobPostings(first: 1) @include(if: $postings) { nodes { id } }
  }
`);

type Step = { title: string; hint: string; done: boolean; label: string; to: LinkProps["to"]; search?: Filters };

/** What a new organization needs, as far as the viewer can add it. Empty until the server has answered. */
export function useFirstSteps(): Step[] {
  const { views, employee, user, today } = useViewer();
  const can = useCan();
  const adds = (view: string, object: string) => views.includes(view) && can(object, "read") && can(object, "create");
  const { data } = useLoad(ProgressQuery, {
    year: Number(today.slice(0, 4)),
    people: adds("employees", "Employee"),
    users: adds("users", "User"),
    holidays: adds("leave_settings", "HolidayCalendar"),
    projects: adds("projects", "Project"),
    postings: adds("pipeline", "JobPosting"),
  });
  const steps: (Step | undefined)[] = [
    data?.employees && {
      title: "Add your people",
      hint: "One by one, or all at once from a spreadsheet.",
      done: data.employees.nodes.some(({ id }) => id !== employee?.id),
      label: "Employees",
      to: "/employees",
    },
    data?.holidayCalendars && {
      title: "Set the public holidays",
      hint: "They are not counted as leave. The allowances are on the same page.",
      done: data.holidayCalendars.some(({ holidays }) => holidays.length > 0),
      label: "Holidays",
      to: "/leave-settings",
      search: { tab: "holidays" },
    },
    data?.users && {
      title: "Invite them to sign in",
      hint: "From each employee's page, or from the list of users.",
      done: data.users.nodes.some(({ id }) => id !== user?.id),
      label: "Users",
      to: "/users",
    },
    data?.projects && {
      title: "Add a project",
      hint: "Time is logged on projects.",
      done: data.projects.nodes.length > 0,
      label: "Projects",
      to: "/projects",
    },
    data?.jobPostings && {
      title: "Post a job",
      hint: "Every candidate belongs to a posting.",
      done: data.jobPostings.nodes.length > 0,
      label: "Postings",
      to: "/pipeline/postings",
    },
  ];
  return steps.filter((step) => step !== undefined);
}
