import { Divider, Stack, Text, Title } from "@mantine/core";
import { Loaded } from "@/components/Loaded";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { LongestWaiting, WaitingFields } from "./LongestWaiting";
import { StageBars } from "./StageBars";

const TileQuery = graphql(
  `
    query HiringTile {
      pipelineSummary { status count }
      hiringReport { hiredThisMonth }
      waiting: candidates(filter: { open: true, erased: false }, orderBy: OLDEST, first: 3) { nodes { ...WaitingFields } }
    }
  `,
  [WaitingFields],
);

/** Hiring at a glance, for a viewer who may read candidates. */
export function HiringTile() {
  return (
    <Panel title="Hiring" action={<MoreLink to="/pipeline">Open the board</MoreLink>} padded>
      <Loaded load={useLoad(TileQuery, {})}>
        {({ pipelineSummary, hiringReport: { hiredThisMonth }, waiting }) => (
          <Stack gap="sm">
            <StageBars counts={pipelineSummary} />
            <Text size="sm" c="dimmed">
              {hiredThisMonth > 0 ? formatCount(hiredThisMonth, "person", "people") : "Nobody"} hired this month
            </Text>
            {waiting.nodes.length > 0 && (
              <>
                <Divider color="var(--line)" />
                <Title order={3}>Waiting longest</Title>
                <LongestWaiting candidates={waiting.nodes} />
              </>
            )}
          </Stack>
        )}
      </Loaded>
    </Panel>
  );
}
