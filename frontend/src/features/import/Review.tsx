import { Button, Group, Text } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import { useBlocker } from "@tanstack/react-router";
import { useEffect, useMemo, useRef } from "react";
import { Notice } from "@/components/Notice";
import { formatSize } from "@/lib/format";
import { ChooseButton } from "./ChooseButton";
import { Columns } from "./Columns";
import { Done } from "./Done";
import { groupProblems } from "./groupProblems";
import { HolidayPreview } from "./HolidayPreview";
import type { Kind } from "./kinds";
import { Preview } from "./Preview";
import { Problems } from "./Problems";
import { Questions } from "./Questions";
import classes from "./Review.module.css";
import type { Choices, Report } from "./report";
import { StatusBar } from "./StatusBar";
import { Summary } from "./Summary";
import { useImport } from "./useImport";

type Props = { kind: Kind; file: File; onLeave: () => void };

export function Review({ kind, file: firstFile, onLeave }: Props) {
  const job = useImport(kind.name, firstFile);
  const { file, options, report, writing } = job;
  const name = useRef<HTMLParagraphElement>(null);
  useEffect(() => name.current?.focus(), []);
  useBlocker({
    disabled: !writing,
    shouldBlockFn: () => !window.confirm("Leaving stops the import. Leave anyway?"),
  });

  if (report && job.done) return <Done kind={kind} report={report} options={options} onAgain={onLeave} />;
  return (
    <>
      <Group justify="space-between" gap="xs">
        <div>
          <Text ref={name} tabIndex={-1} fw={600} className={classes.landing}>
            {file.name}
          </Text>
          <Text c="dimmed" size="sm">
            {kind.label} · {formatSize(file.size)}
          </Text>
        </div>
        <Group gap="xs">
          <ChooseButton kind={kind} onFile={job.replace} variant="default" disabled={writing}>
            Replace file
          </ChooseButton>
          <Button variant="default" disabled={writing} onClick={onLeave}>
            Start over
          </Button>
        </Group>
      </Group>
      {job.interrupted && (
        <Notice color="amber" icon={IconInfoCircle} title="The import was interrupted">
          A file is saved whole or not at all. If it had just gone through, its rows now count as already here.
        </Notice>
      )}
      {report && (
        <fieldset className={classes.findings} disabled={writing}>
          <Findings kind={kind} file={file} report={report} options={options} onChange={job.change} />
        </fieldset>
      )}
      <StatusBar kind={kind} job={job} />
    </>
  );
}

function Findings({ kind, file, report, ...choices }: { kind: Kind; file: File; report: Report } & Choices) {
  const groups = useMemo(() => groupProblems(report.problems), [report]);
  return (
    <>
      <Summary report={report} />
      <Questions kind={kind} report={report} problems={groups} {...choices} />
      <Problems file={file} problems={report.problems} groups={groups} />
      <Columns report={report} problems={groups} {...choices} />
      {kind.name === "HOLIDAYS" ? (
        <HolidayPreview report={report} {...choices} />
      ) : (
        <Preview kind={kind} report={report} />
      )}
    </>
  );
}
