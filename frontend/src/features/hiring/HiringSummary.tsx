import { Box, Group, Stack, Text } from "@mantine/core";
import { Loaded } from "@/components/Loaded";
import { Meter } from "@/components/Meter";
import { MoreLink } from "@/components/MoreLink";
import { Panel } from "@/components/Panel";
import { formatCount, formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";
import { useStates } from "@/lib/viewer";

const SummaryQuery = graphql(`
  query HiringSummary {
    pipelineSummary { status count }
    timeToHire { count averageDays minDays maxDays }
  }
`);

export function HiringSummary() {
  const stages = useStates("Candidate");
  return (
    <Panel title="Hiring" action={<MoreLink to="/pipeline">Open the board</MoreLink>} padded>
      <Loaded load={useLoad(SummaryQuery, {})}>
        {({ pipelineSummary, timeToHire }) => {
          const most = Math.max(...pipelineSummary.map(({ count }) => count));
          return (
            <Stack gap={6}>
              {stages.map(({ name, label, color }) => {
                const count = pipelineSummary.find(({ status }) => status.toLowerCase() === name)?.count ?? 0;
                return (
                  <Group key={name} gap="sm" fz="sm">
                    <Box w={88}>{label}</Box>
                    <Box flex={1}>
                      <Meter share={count / most} color={color} />
                    </Box>
                    <Box miw={24} ta="right" fw={600}>
                      {formatNumber(count)}
                    </Box>
                  </Group>
                );
              })}
              <Text size="sm" c="dimmed" mt={6}>
                {timeToHire.averageDays
                  ? `Time to hire: ${formatCount(timeToHire.averageDays, "day")} on average (${timeToHire.minDays}–${timeToHire.maxDays}, over ${formatCount(timeToHire.count, "hire")})`
                  : "Time to hire shows after the first hire."}
              </Text>
            </Stack>
          );
        }}
      </Loaded>
    </Panel>
  );
}
