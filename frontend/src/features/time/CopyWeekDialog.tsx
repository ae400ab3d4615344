import { Button, Text } from "@mantine/core";
import { IconClock } from "@tabler/icons-react";
import { Dialog } from "@/components/Dialog";
import { EmptyState } from "@/components/EmptyState";
import { Form } from "@/components/Form";
import { Loaded } from "@/components/Loaded";
import { refresh } from "@/lib/client";
import { addDays, formatShortDay } from "@/lib/days";
import { formatHours } from "@/lib/format";
import { notifyDone } from "@/lib/notify";
import { isHidden } from "@/lib/record";
import { type Outcome, send } from "@/lib/request";
import { missingCopies } from "./copyWeek";
import { CreateMutation, countEntries, type Entry, useLoggingFor } from "./entries";
import type { Task } from "./lines";
import { isCounted, secondsWorked, useIsLocked, useWeek, type Week } from "./week";

type Props = { week: Week; entries: Entry[]; onLines: (tasks: Task[]) => void; onClose: () => void };

const isCopyable = (entry: Entry) => isCounted(entry) && entry.project && !isHidden(entry.access, "description");

export function CopyWeekDialog(props: Props) {
  const load = useWeek({ ...props.week, monday: addDays(props.week.monday, -7) });
  return (
    <Dialog title="Copy last week" onClose={props.onClose}>
      <Loaded load={load}>{({ page }) => <Choice {...props} lastWeek={page.nodes.filter(isCopyable)} />}</Loaded>
    </Dialog>
  );
}

function Choice({ week, entries, lastWeek, onLines, onClose }: Props & { lastWeek: Entry[] }) {
  const { owner } = useLoggingFor(week.employeeId);
  const isLocked = useIsLocked();
  const copies = missingCopies(lastWeek, entries).filter(({ date }) => !isLocked(date));

  async function copy(): Promise<Outcome> {
    const problems = [];
    for (const { project, date, seconds, description } of copies) {
      const input = { ...owner, projectId: project?.id ?? "", date, seconds, description: description ?? "" };
      const { refusal } = await send(CreateMutation, { input });
      if (refusal) problems.push(`${project?.name} on ${formatShortDay(date)} was not copied. ${refusal.message}`);
    }
    await refresh();
    if (problems.length > 0) return { refusal: { code: "INVALID_INPUT", message: problems.join(" ") } };
    notifyDone(`Copied ${countEntries(copies.length)}.`);
    return { data: null };
  }

  function copyLines() {
    onLines(lastWeek);
    onClose();
  }

  if (copies.length === 0) {
    const hint =
      lastWeek.length > 0
        ? "Last week's entries are here already, or fall on locked days."
        : "No time was logged last week.";
    return <EmptyState icon={IconClock} title="Nothing to copy" hint={hint} />;
  }
  const linesOnly = (
    <Button variant="default" onClick={copyLines}>
      Lines only
    </Button>
  );
  return (
    <Form submitLabel="Copy with hours" aside={linesOnly} onSubmit={copy} onDone={onClose} compact>
      <Text>
        This adds {countEntries(copies.length)}, {formatHours(secondsWorked(copies))} in all, on the same weekdays. What
        you have logged already stays as it is.
      </Text>
    </Form>
  );
}
