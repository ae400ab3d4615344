import { Navigate, Outlet, useMatches } from "@tanstack/react-router";
import { Loaded } from "@/components/Loaded";
import { NoAccess } from "@/components/Needs";
import { Page } from "@/components/Page";
import { SignInPage } from "@/features/auth/SignInPage";
import { useLoad } from "@/lib/useLoad";
import { SessionContext, SessionQuery, useViewer } from "@/lib/viewer";
import { firstPageFor } from "./menu";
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
  const { views } = useViewer();
  const view = useMatches({ select: (matches) => matches.at(-1)?.staticData.view });
  if (!view || views.includes(view)) return <Outlet />;
  if (view === "home") return <Navigate to={firstPageFor(views)} replace />;
  return (
    <Page title="No access">
      <NoAccess />
    </Page>
  );
}
