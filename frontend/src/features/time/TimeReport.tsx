import { Group, Select, Stack } from "@mantine/core";
import { IconChartBar } from "@tabler/icons-react";
import { DayFilter } from "@/components/DayFilter";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Figures } from "@/components/Figures";
import { HoursLegend } from "@/components/HoursBar";
import { HoursChart } from "@/components/HoursChart";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { WorkFilters } from "@/components/WorkFilters";
import { formatNumber } from "@/lib/format";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";
import { ReportTable, sumsOf } from "./ReportTable";
import { breakdowns, periods, ReportQuery, reportOf } from "./report";

export function TimeReport() {
  const [filters, setFilters] = useFilters();
  const { from, to, period, breakdown, variables } = reportOf(filters, useViewer().today);
  const load = useLoad(ReportQuery, variables);
  const choice = { size: "xs", allowDeselect: false } as const;
  const per = (
    <Select
      {...choice}
      aria-label="Period"
      w={100}
      data={periods}
      value={period}
      onChange={(to) => setFilters({ per: to?.toLowerCase() })}
    />
  );
  const by = (
    <Select
      {...choice}
      aria-label="Breakdown"
      w={200}
      data={breakdowns}
      value={breakdown.value}
      onChange={(by) => setFilters({ by })}
    />
  );
  return (
    <>
      <Group gap="xs">
        <DayFilter name="from" label="From" fallback={from} />
        <DayFilter name="to" label="To" fallback={to} />
        <WorkFilters object="TimeEntry" />
        <ExportMenu
          of={[
            {
              name: "time-report",
              label: "The breakdown",
              filter: { ...variables.filter, groupBy: variables.groupBy },
            },
            { name: "time-entries", label: "Each entry in these days, rejected ones too", filter: variables.filter },
          ]}
        />
      </Group>
      <Loaded load={load}>
        {({ total: [total], periods, rows }) =>
          !total || rows.length === 0 ? (
            <Panel>
              <EmptyState
                icon={IconChartBar}
                title="No time in these days"
                hint="Only time that you may see is counted."
              />
            </Panel>
          ) : (
            <>
              <Panel title="Hours" action={per} padded>
                <Stack>
                  <Figures
                    of={sumsOf(rows).map(({ field, label }) => ({ label, value: `${formatNumber(total[field])} h` }))}
                  />
                  <HoursChart
                    period={period}
                    from={periods[0]?.date ?? from}
                    to={periods.at(-1)?.date ?? to}
                    rows={periods}
                  />
                  <HoursLegend />
                </Stack>
              </Panel>
              <Panel title="Breakdown" action={by}>
                <ReportTable columns={breakdown.columns} period={period} rows={rows} />
              </Panel>
            </>
          )
        }
      </Loaded>
    </>
  );
}
