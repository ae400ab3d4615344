import { Box } from "@mantine/core";
import { IconRoute } from "@tabler/icons-react";
import { useState } from "react";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { Diagram } from "./Diagram";
import { Events } from "./Events";
import classes from "./LifecyclesPage.module.css";
import { type Lifecycle, LifecyclesQuery } from "./lifecycle";

const CountsQuery = graphql("query StateCounts($object: String!) { stateCounts(object: $object) { state count } }");

export function LifecyclesPage() {
  return (
    <Page title="Lifecycles" description="How each kind of record moves, what must hold first, and what happens then.">
      <Loaded load={useLoad(LifecyclesQuery, {})}>
        {({ lifecycles, objects }) => (
          <PageTabs
            empty={<EmptyState icon={IconRoute} title="No lifecycles" hint="They come with the modules." />}
            tabs={lifecycles.map((lifecycle) => ({
              name: lifecycle.object,
              label: objects.find(({ name }) => name === lifecycle.object)?.label ?? lifecycle.object,
              offered: true,
              content: <Drawn lifecycle={lifecycle} />,
            }))}
          />
        )}
      </Loaded>
    </Page>
  );
}

function Drawn({ lifecycle }: { lifecycle: Lifecycle }) {
  const { object } = lifecycle;
  const readable = useCan()(object, "read");
  const { data, refusal } = useLoad(CountsQuery, { object }, { pause: !readable });
  const [pointed, setPointed] = useState<string>();
  const note = readable
    ? "The numbers count the records that you may see."
    : "Your roles do not include these records, so there are no counts.";
  return (
    <div className={classes.sides}>
      <Panel title="States" padded>
        <Diagram lifecycle={lifecycle} counts={data?.stateCounts} pointed={pointed} />
        <Box fz="xs" c="dimmed" ta="center" mt="md">
          {refusal ? `The counts could not be loaded. ${refusal.message}` : note}
        </Box>
      </Panel>
      <Panel title="Steps">
        <Events lifecycle={lifecycle} onPoint={setPointed} />
      </Panel>
    </div>
  );
}
