import { Burger, Text } from "@mantine/core";
import { IconInbox } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { type ComponentType, lazy, type ReactNode, Suspense, useState } from "react";
import { Brand } from "@/components/Brand";
import { Initials } from "@/components/Initials";
import { UnreadCount } from "@/features/inbox/UnreadCount";
import { useHasInbox } from "@/features/inbox/useUnread";
import { VisitBanner } from "@/features/organizations/VisitBanner";
import { useSession } from "@/lib/viewer";
import { useQuestion } from "@/lib/why";
import { type MenuItem, menuFor } from "./menu";
import classes from "./Shell.module.css";

const Switcher = lazy(() => import("@/features/organizations/Switcher"));
// If its script cannot be fetched, the page goes on without it.
const LiveUpdates = lazy<ComponentType>(() =>
  import("@/features/live/LiveUpdates").catch(() => ({ default: () => null })),
);
const WhyDialog = lazy(() => import("./WhyDialog"));

export function Shell({ children }: { children: ReactNode }) {
  const { viewer, myOrganizations } = useSession();
  const question = useQuestion();
  const hasInbox = useHasInbox();
  const canSwitch = myOrganizations.length > 1 || viewer.isPlatformAdmin || viewer.isPlatformStaff;
  const brand = <Brand name={viewer.organization.name} />;
  const [opened, setOpened] = useState(false);
  const close = () => setOpened(false);
  return (
    <div className={classes.shell} data-opened={opened || undefined} data-visiting={viewer.visiting || undefined}>
      <header className={classes.side}>
        <a href="#content" className={classes.skip}>
          Skip to content
        </a>
        <div className={classes.brand}>
          <Suspense fallback={brand}>
            {canSwitch ? <Switcher className={classes.switcher} onLeave={close} /> : brand}
          </Suspense>
          {hasInbox && !opened && (
            <Link to="/inbox" className={classes.inbox}>
              <IconInbox size={20} stroke={1.7} role="img" aria-label="Inbox" />
              <UnreadCount />
            </Link>
          )}
          <Burger
            hiddenFrom="sm"
            size="sm"
            aria-label="Menu"
            aria-expanded={opened}
            opened={opened}
            onClick={() => setOpened(!opened)}
          />
        </div>
        <nav aria-label="Main" className={classes.menu}>
          <div className={classes.sections}>
            {menuFor(hasInbox ? [...viewer.views, "inbox"] : viewer.views).map(({ title, items }) => (
              <div key={title ?? ""}>
                {title && <div className={classes.section}>{title}</div>}
                {items.map((item) => (
                  <MenuLink key={item.view} item={item} onClick={close} />
                ))}
              </div>
            ))}
          </div>
          <Link to="/profile" className={`${classes.link} ${classes.profile}`} onClick={close}>
            <Initials name={viewer.name} size={28} />
            <div>
              <Text size="sm" fw={500} truncate>
                {viewer.name}
              </Text>
              <Text size="xs" c="dimmed">
                Profile and sign-out
              </Text>
            </div>
          </Link>
        </nav>
      </header>
      <main id="content" tabIndex={-1} className={classes.main}>
        {viewer.visiting && <VisitBanner />}
        {children}
      </main>
      <Suspense>
        <LiveUpdates key={`${viewer.organization.id} ${viewer.user?.id}`} />
      </Suspense>
      <Suspense>{question && <WhyDialog {...question} />}</Suspense>
    </div>
  );
}

function MenuLink({ item, onClick }: { item: MenuItem; onClick: () => void }) {
  return (
    <Link to={item.path} reloadDocument={item.external} className={classes.link} onClick={onClick}>
      <item.icon size={17} stroke={1.7} aria-hidden />
      {item.label}
      {item.view === "inbox" && <UnreadCount />}
    </Link>
  );
}
