import { Group, Text } from "@mantine/core";
import { IconCalendarStar, IconPencil } from "@tabler/icons-react";
import { CalendarDialog } from "@/components/CalendarDialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Panel } from "@/components/Panel";
import { RemoveButton } from "@/components/RemoveButton";
import { Row, Rows } from "@/components/Row";
import { formatShortDay } from "@/lib/days";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCan } from "@/lib/viewer";
import { FillDialog } from "./FillDialog";
import { HolidayDialog } from "./HolidayDialog";
import type { Calendar } from "./holiday";

const RemoveMutation = graphql(`
  mutation RemoveHoliday($calendarId: ID!, $date: Date!) { removeHolidays(calendarId: $calendarId, dates: [$date]) { id } }
`);

export function HolidayList({ calendar, year }: { calendar: Calendar; year: number }) {
  const editable = useCan()("HolidayCalendar", "update");
  const actions = editable && (
    <Group gap="xs">
      <DialogButton label="Fill from a country" size="xs" variant="default">
        {(close) => <FillDialog calendar={calendar} year={year} onClose={close} />}
      </DialogButton>
      <DialogButton label="Add holiday" size="xs" variant="default">
        {(close) => <HolidayDialog calendar={calendar} onClose={close} />}
      </DialogButton>
      <DialogButton label={`Edit ${calendar.name}`} icon={IconPencil} iconOnly>
        {(close) => <CalendarDialog calendar={calendar} onClose={close} />}
      </DialogButton>
    </Group>
  );
  return (
    <Panel
      title={calendar.name}
      action={
        <Group gap="xs">
          <ExportMenu small of={[{ name: "holidays", label: "Holidays", filter: { calendarId: calendar.id, year } }]} />
          {actions}
        </Group>
      }
    >
      {calendar.holidays.length === 0 ? (
        <EmptyState
          icon={IconCalendarStar}
          title={`No holidays in ${year}`}
          hint={editable ? "Fill the year from a country or region, or add them by hand." : undefined}
        />
      ) : (
        <Rows>
          {calendar.holidays.map(({ date, name, afternoonOnly }) => (
            <Row
              key={date}
              leading={
                <Text size="sm" c="dimmed" w={88} flex="none">
                  {formatShortDay(date)}
                </Text>
              }
              title={name}
              detail={afternoonOnly && "From noon"}
            >
              {editable && (
                <RemoveButton name={name} onRemove={() => mutate(RemoveMutation, { calendarId: calendar.id, date })}>
                  Leave that covers this day is counted again, and will cost more.
                </RemoveButton>
              )}
            </Row>
          ))}
        </Rows>
      )}
    </Panel>
  );
}
