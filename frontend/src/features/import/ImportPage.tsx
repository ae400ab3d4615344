import { IconFileImport } from "@tabler/icons-react";
import { useState } from "react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Page } from "@/components/Page";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { type Kind, kinds } from "./kinds";
import { Review } from "./Review";
import { Start } from "./Start";

const KindsQuery = graphql("query ImportKinds { importKinds }");

export function ImportPage() {
  const load = useLoad(KindsQuery, {});
  return (
    <Page title="Import" description="Bring in a file that you already have, with a review before anything is saved.">
      <Loaded load={load}>
        {({ importKinds }) => <Steps offered={kinds.filter(({ name }) => importKinds.includes(name))} />}
      </Loaded>
    </Page>
  );
}

function Steps({ offered }: { offered: Kind[] }) {
  const [filters, setFilters] = useFilters();
  const [chosen, setChosen] = useState<{ kind: Kind; file: File }>();
  const kind = offered.find(({ slug }) => slug === filters.kind) ?? offered[0];
  if (chosen && chosen.kind !== kind) setChosen(undefined);

  if (!kind) {
    return (
      <EmptyState icon={IconFileImport} title="Nothing to import" hint="Your roles let you import no kind of record." />
    );
  }
  if (chosen) return <Review {...chosen} onLeave={() => setChosen(undefined)} />;
  return (
    <Start
      offered={offered}
      kind={kind}
      onKind={(slug) => setFilters({ kind: slug })}
      onFile={(file) => setChosen({ kind, file })}
    />
  );
}
