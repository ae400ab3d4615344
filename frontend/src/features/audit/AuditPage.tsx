import { IconListSearch } from "@tabler/icons-react";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Loaded } from "@/components/Loaded";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { CatalogQuery } from "@/lib/catalog";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { AuditFilters, useEventFilter } from "./AuditFilters";
import { EntryFields, EntryRow } from "./EntryRow";

const EventsQuery = graphql(
  `
    query AuditLog($filter: EventFilter, $after: String) {
      page: events(filter: $filter, first: 40, after: $after) {
        nodes { ...EntryFields }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [EntryFields],
);

export function AuditPage() {
  const filter = useEventFilter();
  const load = useLoad(CatalogQuery, {});
  return (
    <Page
      title="Audit log"
      description="Every change and every denial, newest first. Nobody can edit it."
      actions={<ExportMenu of={[{ name: "log", label: "Log entries", filter }]} />}
    >
      <Needs read="Event">
        <Loaded load={load}>
          {({ objects }) => (
            <>
              <AuditFilters objects={objects} />
              <Panel>
                <Paged
                  query={EventsQuery}
                  variables={{ filter }}
                  empty={
                    <EmptyState icon={IconListSearch} title="No entries match" hint="Try fewer filters or more days." />
                  }
                >
                  {(entry) => <EntryRow key={entry.id} entry={entry} objects={objects} />}
                </Paged>
              </Panel>
            </>
          )}
        </Loaded>
      </Needs>
    </Page>
  );
}
