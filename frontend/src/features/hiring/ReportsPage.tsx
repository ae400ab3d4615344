import { Group, SimpleGrid, Text } from "@mantine/core";
import { IconChartBar } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Figures } from "@/components/Figures";
import { Loaded } from "@/components/Loaded";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { Split } from "@/components/Split";
import { formatCount, formatNumber } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { Funnel } from "./Funnel";
import { LongestWaiting, WaitingFields } from "./LongestWaiting";
import { MonthChart } from "./MonthChart";
import { PostingFilter } from "./PostingFilter";

const ReportQuery = graphql(
  `
    query HiringReport($posting: ID) {
      report: hiringReport(jobPostingId: $posting) {
        hiredThisMonth
        funnel { status count }
        months { month count averageDays }
      }
      timeToHire(jobPostingId: $posting) { count averageDays minDays maxDays }
      waiting: candidates(filter: { open: true, erased: false, jobPostingId: $posting }, orderBy: OLDEST, first: 5) {
        totalCount
        nodes { ...WaitingFields }
      }
    }
  `,
  [WaitingFields],
);

export function ReportsPage() {
  const [{ posting }] = useFilters();
  return (
    <Page title="Hiring reports" parent={{ to: "/pipeline", label: "Pipeline" }}>
      <Needs read="Candidate">
        <Group>
          <PostingFilter />
          <ExportMenu of={[{ name: "hiring-report", label: "Hiring figures", filter: { jobPostingId: posting } }]} />
        </Group>
        <Reports />
      </Needs>
    </Page>
  );
}

function Reports() {
  const [{ posting }] = useFilters();
  return (
    <Loaded load={useLoad(ReportQuery, { posting })}>
      {(data) =>
        data.report.funnel.some(({ count }) => count > 0) ? (
          <Charts {...data} />
        ) : (
          <Panel>
            <EmptyState
              icon={IconChartBar}
              title="Nothing to report yet"
              hint="The charts begin with the first candidate."
            />
          </Panel>
        )
      }
    </Loaded>
  );
}

const days = (count: string | number | null) => (count === null ? "–" : formatCount(count, "day"));

function Charts({ report, timeToHire, waiting }: ResultOf<typeof ReportQuery>) {
  return (
    <>
      <Panel padded>
        <Figures
          of={[
            { label: "In the pipeline", value: formatNumber(waiting.totalCount) },
            { label: "Hired this month", value: formatNumber(report.hiredThisMonth) },
            { label: "Hired in all", value: formatNumber(timeToHire.count) },
            { label: "Average time to hire", value: days(timeToHire.averageDays) },
            { label: "Fastest hire", value: days(timeToHire.minDays) },
            { label: "Slowest hire", value: days(timeToHire.maxDays) },
          ]}
        />
      </Panel>
      <Split
        aside={
          <Panel title="Waiting longest" padded>
            {waiting.nodes.length > 0 ? (
              <LongestWaiting candidates={waiting.nodes} />
            ) : (
              <Text c="dimmed">Nobody is waiting.</Text>
            )}
          </Panel>
        }
      >
        <Panel title="Funnel" padded>
          <Funnel steps={report.funnel} />
        </Panel>
      </Split>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <MonthChart
          title="Hires by month"
          unit="hire"
          months={report.months.map(({ month, count }) => ({ month, value: count || null }))}
        />
        <MonthChart
          title="Average days to hire"
          unit="day"
          months={report.months.map(({ month, averageDays }) => ({ month, value: averageDays }))}
        />
      </SimpleGrid>
    </>
  );
}
