import { Group } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconSearchOff } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { useMemo } from "react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { SearchBox } from "@/components/SearchBox";
import { AccessObjectFields } from "@/lib/accessObjects";
import { humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { GridTable } from "./GridTable";
import { GridRoleFields, groupRows, matches } from "./grid";
import { LatestChange } from "./LatestChange";
import { Legend } from "./Mark";
import { useCellChanges } from "./useCellChanges";

const GridQuery = graphql("query AccessGrid { roles { ...GridRoleFields } accessObjects { ...AccessObjectFields } }", [
  GridRoleFields,
  AccessObjectFields,
]);

export function AccessPage() {
  const editable = useCan()("Policy", "update");
  return (
    <Page
      title="Access grid"
      description={`${editable ? "Click a cell to permit, deny or unset it. It applies at once. " : ""}A deny in any of someone’s roles wins.`}
      fill
    >
      <Needs read="Policy">
        <Group gap="xs">
          <SearchBox label="Filter actions" />
          <SearchBox label="Filter roles" name="role" />
          <Legend />
        </Group>
        <LoadedGrid editable={editable} />
      </Needs>
    </Page>
  );
}

function LoadedGrid({ editable }: { editable: boolean }) {
  return <Loaded load={useLoad(GridQuery, {})}>{(data) => <Grid {...data} editable={editable} />}</Loaded>;
}

function Grid({ roles, accessObjects, editable }: ResultOf<typeof GridQuery> & { editable: boolean }) {
  const [filters] = useFilters();
  const { unsaved, latest, cycle, undo } = useCellChanges();
  useHotkeys([["mod+Z", undo]]);
  const groups = useMemo(() => groupRows(accessObjects, filters.search), [accessObjects, filters.search]);
  const shown = useMemo(
    () => roles.filter(({ name }) => matches(`${name} ${humanize(name)}`, filters.role)),
    [roles, filters.role],
  );
  return (
    <>
      {groups.length > 0 && shown.length > 0 ? (
        <GridTable
          groups={groups}
          roles={shown}
          objects={accessObjects}
          unsaved={unsaved}
          onCycle={editable ? cycle : undefined}
        />
      ) : (
        <EmptyState icon={IconSearchOff} title="Nothing matches" hint="Try fewer words in the filters." />
      )}
      {editable && <LatestChange change={latest} saving={unsaved.length > 0} onUndo={undo} />}
    </>
  );
}
