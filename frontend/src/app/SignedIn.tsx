import { IconPower } from "@tabler/icons-react";
import { Navigate, Outlet, useMatches } from "@tanstack/react-router";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { NoAccess } from "@/components/Needs";
import { Page } from "@/components/Page";
import { SignInPage } from "@/features/auth/SignInPage";
import { useLoad } from "@/lib/useLoad";
import { SessionContext, SessionQuery, useViewer } from "@/lib/viewer";
import { firstPageFor, moduleOfView } from "./menu";
import { Shell } from "./Shell";

/** Everything behind the sign-in. The form stands in for the page, so that a link survives signing in. */
export function SignedIn() {
  const load = useLoad(SessionQuery, {});
  if (load.refusal?.code === "UNAUTHENTICATED") return <SignInPage />;
  return (
    <Loaded load={load}>
      {(session) => (
        <SessionContext value={session}>
          <Shell>
            <PermittedPage />
          </Shell>
        </SessionContext>
      )}
    </Loaded>
  );
}

function PermittedPage() {
  const { views, modules } = useViewer();
  const view = useMatches({ select: (matches) => matches.at(-1)?.staticData.view });
  if (!view || views.includes(view)) return <Outlet />;
  if (view === "home") return <Navigate to={firstPageFor(views)} replace />;
  const module = moduleOfView[view];
  if (module && !modules.includes(module)) {
    return (
      <Page title="Switched off">
        <EmptyState
          icon={IconPower}
          title={`The ${module} module is switched off`}
          hint="Its data is kept. An administrator can switch it on in the settings."
        />
      </Page>
    );
  }
  return (
    <Page title="No access">
      <NoAccess />
    </Page>
  );
}
