import { Burger, Text } from "@mantine/core";
import { Link } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { Brand } from "@/components/Brand";
import { Initials } from "@/components/Initials";
import { useViewer } from "@/lib/viewer";
import { type MenuItem, menuFor } from "./menu";
import classes from "./Shell.module.css";

export function Shell({ children }: { children: ReactNode }) {
  const viewer = useViewer();
  const [opened, setOpened] = useState(false);
  const close = () => setOpened(false);
  return (
    <div className={classes.shell} data-opened={opened || undefined}>
      <header className={classes.side}>
        <a href="#content" className={classes.skip}>
          Skip to content
        </a>
        <div className={classes.brand}>
          <Brand name={viewer.organization.name} />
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
          {menuFor(viewer.views).map(({ title, items }) => (
            <div key={title ?? ""}>
              {title && <div className={classes.section}>{title}</div>}
              {items.map((item) => (
                <MenuLink key={item.view} item={item} onClick={close} />
              ))}
            </div>
          ))}
          <Link to="/profile" className={`${classes.link} ${classes.profile}`} onClick={close}>
            <Initials name={viewer.name} size={28} />
            <div>
              <Text size="sm" fw={500} lineClamp={1}>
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
        {children}
      </main>
    </div>
  );
}

function MenuLink({ item, onClick }: { item: MenuItem; onClick: () => void }) {
  return (
    <Link to={item.path} reloadDocument={item.external} className={classes.link} onClick={onClick}>
      <item.icon size={17} stroke={1.7} aria-hidden />
      {item.label}
    </Link>
  );
}
