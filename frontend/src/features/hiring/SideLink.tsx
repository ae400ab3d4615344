import { ActionIcon, Button } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import { Link, type LinkProps } from "@tanstack/react-router";
import type { Filters } from "@/lib/useFilters";

type Props = { to: LinkProps["to"]; search?: Filters; label: string; icon: Icon };

/** Leads from the board to a page beside it. On a phone only its icon shows, which leaves the room to the cards. */
export function SideLink({ to, search, label, icon: Glyph }: Props) {
  return (
    <>
      <Button visibleFrom="xs" variant="default" renderRoot={(props) => <Link to={to} search={search} {...props} />}>
        {label}
      </Button>
      <ActionIcon
        hiddenFrom="xs"
        variant="default"
        size={36}
        aria-label={label}
        renderRoot={(props) => <Link to={to} search={search} {...props} />}
      >
        <Glyph size={18} stroke={1.6} aria-hidden />
      </ActionIcon>
    </>
  );
}
