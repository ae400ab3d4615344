import { Anchor } from "@mantine/core";
import { Link, type LinkProps } from "@tanstack/react-router";
import type { Filters } from "@/lib/useFilters";

type Props = { to: LinkProps["to"]; search?: Filters; children: string };

/** The link in a panel's header, to the page that has the rest. */
export function MoreLink({ to, search, children }: Props) {
  return (
    <Anchor size="sm" renderRoot={(props) => <Link to={to} search={search} {...props} />}>
      {children}
    </Anchor>
  );
}
