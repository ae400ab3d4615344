import { Text } from "@mantine/core";
import { HistoryButton } from "@/components/HistoryButton";
import { Initials } from "@/components/Initials";
import { Row } from "@/components/Row";
import { StateTag } from "@/components/Tag";
import { Value } from "@/components/Value";
import { formatShortDay } from "@/lib/days";
import { formatHours } from "@/lib/format";
import { EntryEdits } from "./EntryEdits";
import { EntryEvents } from "./EntryEvents";
import type { Entry } from "./entries";

/** `own` rows, in one person's timesheet, need no name. */
export function EntryRow({ entry, own }: { entry: Entry; own?: boolean }) {
  const { access, employee, project, date, seconds, description, rejectionNotes } = entry;
  const facts = [date && formatShortDay(date), !own && project?.name, description];
  return (
    <Row
      leading={!own && <Initials name={employee?.fullName} />}
      title={
        <>
          <Value access={access} field={own ? "project" : "employee"}>
            {own ? project?.name : employee?.fullName}
          </Value>{" "}
          <Text span inherit c="dimmed" ml={4}>
            <Value access={access} field="seconds">
              {seconds && formatHours(seconds)}
            </Value>
          </Text>
        </>
      }
      detail={
        <>
          {facts.filter(Boolean).join(" · ")}
          {rejectionNotes && <div>Answer: “{rejectionNotes}”</div>}
        </>
      }
    >
      <EntryEdits entry={entry} />
      <EntryEvents entry={entry} />
      <StateTag object="TimeEntry" status={entry.status} />
      <HistoryButton id={entry.id} />
    </Row>
  );
}
