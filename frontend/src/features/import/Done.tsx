import { Button, Group, Stack } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { useEffect, useRef } from "react";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { useViewer } from "@/lib/viewer";
import { countOf, type Kind } from "./kinds";
import classes from "./Review.module.css";
import { linesOf, type Options, type Report } from "./report";
import { Counts } from "./Summary";

type Props = { kind: Kind; report: Report; options: Options; onAgain: () => void };

export function Done({ kind, report, options, onAgain }: Props) {
  const { view, to } = kind.records;
  const search = { ...kind.records.search, ...(kind.name === "HOLIDAYS" && placeOfHolidays(report, options)) };
  const news = useRef<HTMLDivElement>(null);
  useEffect(() => news.current?.focus(), []);
  return (
    <Panel padded>
      <Stack>
        <div ref={news} tabIndex={-1} className={classes.landing}>
          <Notice
            color="green"
            icon={IconCircleCheck}
            title={`Imported ${countOf(kind, report.created + report.updated)}`}
          />
        </div>
        <Counts report={report} />
        <Group gap="xs">
          {useViewer().views.includes(view) && (
            <Button renderRoot={(props) => <Link to={to} search={search} {...props} />}>See the {kind.many}</Button>
          )}
          <Button variant="default" onClick={onAgain}>
            Import another file
          </Button>
        </Group>
      </Stack>
    </Panel>
  );
}

function placeOfHolidays(report: Report, { holidayCalendarId }: Options) {
  const first = linesOf(report).find(({ outcome }) => outcome === "created" || outcome === "updated");
  return { calendar: holidayCalendarId ?? undefined, year: first && String(first.date).slice(0, 4) };
}
