import { createRootRoute, createRoute, createRouter, lazyRouteComponent as lazy } from "@tanstack/react-router";
import { Loading } from "@/components/Loaded";
import type { Filters } from "@/lib/useFilters";
import { CrashPage, MissingPage } from "./ErrorPages";
import { SignedIn } from "./SignedIn";

const root = createRootRoute({ validateSearch: (search) => search as Filters });
const signedIn = createRoute({ getParentRoute: () => root, id: "signedIn", component: SignedIn });

type Component = ReturnType<typeof lazy>;

function open<Path extends string>(path: Path, component: Component) {
  return createRoute({ getParentRoute: () => root, path, component });
}

/** A page that opens for those who have the view; with no view, for everyone signed in. */
function page<Path extends string>(path: Path, view: string | undefined, component: Component) {
  return createRoute({ getParentRoute: () => signedIn, path, component, staticData: { view } });
}

// biome-ignore format: a table reads best with a route to a line
const routeTree = root.addChildren([
  open("/setup", lazy(() => import("@/features/auth/SetupPage"), "SetupPage")),
  open("/invite", lazy(() => import("@/features/auth/InvitationPage"), "InvitationPage")),
  open("/forgot", lazy(() => import("@/features/auth/ForgotPasswordPage"), "ForgotPasswordPage")),
  open("/reset", lazy(() => import("@/features/auth/ResetPasswordPage"), "ResetPasswordPage")),
  open("/kiosk", lazy(() => import("@/features/kiosk/KioskPage"), "KioskPage")),
  open("/careers/$slug", lazy(() => import("@/features/careers/CareersPage"), "CareersPage")),
  signedIn.addChildren([
    page("/", "home", lazy(() => import("./HomePage"), "HomePage")),
    page("/inbox", undefined, lazy(() => import("@/features/inbox/InboxPage"), "InboxPage")),
    page("/approvals", "approvals", lazy(() => import("./ApprovalsPage"), "ApprovalsPage")),
    page("/pipeline", "pipeline", lazy(() => import("@/features/hiring/PipelinePage"), "PipelinePage")),
    page("/pipeline/postings", "pipeline", lazy(() => import("@/features/hiring/PostingsPage"), "PostingsPage")),
    page("/pipeline/reports", "pipeline", lazy(() => import("@/features/hiring/ReportsPage"), "ReportsPage")),
    page("/pipeline/settings", "pipeline", lazy(() => import("@/features/hiring/HiringSettingsPage"), "HiringSettingsPage")),
    page("/pipeline/$id", "pipeline", lazy(() => import("@/features/hiring/CandidatePage"), "CandidatePage")),
    page("/leave", "leave", lazy(() => import("@/features/leave/LeavePage"), "LeavePage")),
    page("/calendar", "calendar", lazy(() => import("./CalendarPage"), "CalendarPage")),
    page("/leave-settings", "leave_settings", lazy(() => import("./LeaveSettingsPage"), "LeaveSettingsPage")),
    page("/time", "time", lazy(() => import("@/features/time/TimePage"), "TimePage")),
    page("/expenses", "expenses", lazy(() => import("@/features/expenses/ExpensesPage"), "ExpensesPage")),
    page("/employees", "employees", lazy(() => import("@/features/people/EmployeesPage"), "EmployeesPage")),
    page("/employees/$id", "employees", lazy(() => import("./EmployeePage"), "EmployeePage")),
    page("/projects", "projects", lazy(() => import("@/features/projects/ProjectsPage"), "ProjectsPage")),
    page("/access", "access", lazy(() => import("@/features/access/AccessPage"), "AccessPage")),
    page("/access/overrides", "access", lazy(() => import("@/features/access/OverridesPage"), "OverridesPage")),
    page("/access/rules", "access", lazy(() => import("@/features/access/RulesPage"), "RulesPage")),
    page("/access/fields", "access", lazy(() => import("@/features/access/CustomFieldsPage"), "CustomFieldsPage")),
    page("/access/yaml", "access", lazy(() => import("@/features/access/YamlPage"), "YamlPage")),
    page("/lifecycles", "lifecycles", lazy(() => import("@/features/lifecycles/LifecyclesPage"), "LifecyclesPage")),
    page("/check", "access_check", lazy(() => import("@/features/check/CheckPage"), "CheckPage")),
    page("/roles", "roles", lazy(() => import("@/features/roles/RolesPage"), "RolesPage")),
    page("/roles/$id", "roles", lazy(() => import("@/features/roles/RolePage"), "RolePage")),
    page("/users", "users", lazy(() => import("@/features/users/UsersPage"), "UsersPage")),
    page("/keys", "keys", lazy(() => import("@/features/keys/KeysPage"), "KeysPage")),
    page("/deliveries", "deliveries", lazy(() => import("@/features/deliveries/DeliveriesPage"), "DeliveriesPage")),
    page("/audit", "audit", lazy(() => import("@/features/audit/AuditPage"), "AuditPage")),
    page("/import", "import", lazy(() => import("@/features/import/ImportPage"), "ImportPage")),
    page("/settings", "settings", lazy(() => import("@/features/settings/SettingsPage"), "SettingsPage")),
    page("/platform", undefined, lazy(() => import("@/features/organizations/PlatformPage"), "PlatformPage")),
    page("/profile", undefined, lazy(() => import("./MyProfilePage"), "MyProfilePage")),
    page("$", undefined, MissingPage),
  ]),
]);

export const router = createRouter({
  routeTree,
  defaultPreload: "intent",
  defaultPendingComponent: Loading,
  defaultErrorComponent: CrashPage,
  // Filters are plain text. By default the router would read `?search=42` as a number.
  parseSearch: (text) => Object.fromEntries(new URLSearchParams(text)),
  stringifySearch(search) {
    const text = new URLSearchParams(Object.entries(search).filter(([, value]) => value)).toString();
    return text && `?${text}`;
  },
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
  interface StaticDataRouteOption {
    view?: string;
  }
}
