import { Stack } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import { Figures } from "@/components/Figures";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { formatNumber } from "@/lib/format";
import { inWords } from "./inWords";
import type { Report } from "./report";

/** With a problem the counts are all 0, which says nothing. */
export function Summary({ report }: { report: Report }) {
  if (report.problems.length > 0) return <Notes notes={report.notes} />;
  return (
    <Panel title="What will happen" padded>
      <Counts report={report} />
    </Panel>
  );
}

export function Counts({ report: { created, updated, unchanged, notes } }: { report: Report }) {
  return (
    <Stack gap="sm">
      <Figures
        of={[
          { label: "New", value: formatNumber(created) },
          { label: "Updated", value: formatNumber(updated) },
          { label: "Already here", value: formatNumber(unchanged) },
        ]}
      />
      <Notes notes={notes} />
    </Stack>
  );
}

function Notes({ notes }: { notes: string[] }) {
  if (notes.length === 0) return null;
  return (
    <Notice color="slate" icon={IconInfoCircle}>
      {[...new Set(notes.map(inWords))].map((note) => (
        <div key={note}>{note}</div>
      ))}
    </Notice>
  );
}
