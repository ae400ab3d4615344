import { Button, Progress as Gauge, Text } from "@mantine/core";
import type { MouseEvent } from "react";
import { formatCount, formatNumber } from "@/lib/format";
import { countOf, type Kind } from "./kinds";
import classes from "./Review.module.css";
import type { Report } from "./report";
import type { Progress } from "./sendFile";
import type { Import } from "./useImport";

/** Stays in view: what is going on, and the next step or what stands in its way. */
export function StatusBar({ kind, job }: { kind: Kind; job: Import }) {
  const { report, refusal, progress, writing } = job;
  const count = report && !progress ? report.created + report.updated : 0;
  // The second half of a double click on Import lands on Stop.
  const goBack = ({ detail }: MouseEvent) => detail < 2 && (writing ? job.stop() : job.check());
  return (
    <div className={classes.bar}>
      <div style={{ flex: 1 }}>
        <Text role="status" c={refusal && "var(--mantine-color-error)"}>
          {progress
            ? writing
              ? "Importing…"
              : "Checking the file…"
            : (refusal?.message ?? (report && verdictOn(report)))}
        </Text>
        {progress && <Advance {...progress} />}
      </div>
      {writing || refusal ? (
        <Button variant="default" flex="none" onClick={goBack}>
          {writing ? "Stop" : "Check again"}
        </Button>
      ) : (
        <Button flex="none" disabled={count === 0} onClick={job.write}>
          {count > 0 ? `Import ${countOf(kind, count)}` : "Import"}
        </Button>
      )}
    </div>
  );
}

function verdictOn({ problems, created, updated, unchanged }: Report) {
  if (problems.length > 0) return `${formatCount(problems.length, "problem")} to settle first. Nothing has been saved.`;
  if (created + updated > 0) return "No problems found.";
  return unchanged > 0 ? "All of this is already here." : "There is nothing to import.";
}

function Advance({ sent, rows }: Progress) {
  const share = rows?.total ? rows.done / rows.total : sent;
  const uploading = sent < 1 ? `Uploading, ${Math.floor(sent * 100)}%` : "Reading";
  const words = rows?.total ? `${formatNumber(rows.done)} of ${formatCount(rows.total, "row")}` : uploading;
  return (
    <div className={classes.advance}>
      <Gauge flex={1} size="sm" value={share * 100} animated={share === 1} aria-label={words} />
      <Text c="dimmed" size="xs">
        {words}
      </Text>
    </div>
  );
}
