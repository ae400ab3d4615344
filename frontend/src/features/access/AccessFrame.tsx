import { Link } from "@tanstack/react-router";
import type { ComponentProps, ReactNode } from "react";
import { Loaded } from "@/components/Loaded";
import { NoAccess } from "@/components/Needs";
import { Page } from "@/components/Page";
import { type Catalog, CatalogQuery } from "@/lib/catalog";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import classes from "./AccessFrame.module.css";

/** The pages of the view, each with the objects that its queries read. */
const pages = [
  { to: "/access", label: "Grid", reads: ["Policy"] },
  { to: "/access/overrides", label: "Field overrides", reads: ["FieldOverride"] },
  { to: "/access/rules", label: "Record rules", reads: ["RecordRule"] },
  { to: "/access/fields", label: "Custom fields", reads: [] },
  { to: "/access/yaml", label: "YAML", reads: ["Policy", "Role", "FieldOverride", "RecordRule"] },
] as const;

type Props = Omit<ComponentProps<typeof Page>, "children"> & {
  path: (typeof pages)[number]["to"];
  children: (catalog: Catalog) => ReactNode;
};

/** On a phone the tabs scroll. */
function showCurrent(tabs: HTMLElement | null) {
  tabs?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
}

export function AccessFrame({ path, children, ...page }: Props) {
  const can = useCan();
  const load = useLoad(CatalogQuery, {});
  const offered = pages.filter(({ reads }) => reads.every((object) => can(object, "read")));
  return (
    <Page wide {...page}>
      <nav ref={showCurrent} aria-label="Access" className={classes.tabs}>
        {offered.map(({ to, label }) => (
          <Link key={to} to={to} activeOptions={{ exact: true, includeSearch: false }}>
            {label}
          </Link>
        ))}
      </nav>
      {offered.some(({ to }) => to === path) ? <Loaded load={load}>{children}</Loaded> : <NoAccess />}
    </Page>
  );
}
