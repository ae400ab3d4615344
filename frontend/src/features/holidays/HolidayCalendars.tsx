import { Button, Group, Select } from "@mantine/core";
import { IconCalendarStar, IconInfoCircle, IconPlus } from "@tabler/icons-react";
import { CalendarDialog, calendarOptions, UpdateCalendarMutation } from "@/components/CalendarDialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Notice } from "@/components/Notice";
import { Panel } from "@/components/Panel";
import { PeriodStepper } from "@/components/PeriodStepper";
import { keepFocus } from "@/lib/keepFocus";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { useCan, useViewer } from "@/lib/viewer";
import { HolidayList } from "./HolidayList";
import { CalendarsQuery } from "./holiday";

export function HolidayCalendars() {
  const [filters, setFilters] = useFilters();
  const thisYear = Number(useViewer().today.slice(0, 4));
  const year = /^\d{4}$/.test(filters.year ?? "") ? Number(filters.year) : thisYear;
  const load = useLoad(CalendarsQuery, { year });
  const calendars = load.data?.holidayCalendars ?? [];
  const fallback = calendars.find(({ isDefault }) => isDefault);
  const shown = calendars.find(({ id }) => id === filters.calendar) ?? fallback ?? calendars[0];
  return (
    <>
      <Group gap="xs">
        {shown && (
          <Select
            aria-label="Calendar"
            className="filter"
            allowDeselect={false}
            data={calendarOptions(calendars)}
            value={shown.id}
            onChange={(calendar) => setFilters({ calendar })}
          />
        )}
        {useCan()("HolidayCalendar", "create") && (
          <DialogButton label="Add calendar" icon={IconPlus} variant={shown ? "default" : "filled"}>
            {(close) => (
              <CalendarDialog
                first={load.data?.holidayCalendars.length === 0}
                onCreated={(calendar) => setFilters({ calendar })}
                onClose={close}
              />
            )}
          </DialogButton>
        )}
        {(shown || filters.year) && (
          <PeriodStepper
            trailing
            unit="year"
            label={String(year)}
            onStep={(count) => setFilters({ year: String(year + count) })}
            onReset={year === thisYear ? undefined : () => setFilters({ year: null })}
          />
        )}
      </Group>
      {shown && !fallback && <NoDefault id={shown.id} />}
      <Loaded load={load}>
        {() =>
          shown ? (
            <HolidayList calendar={shown} year={year} />
          ) : (
            <Panel>
              <EmptyState
                icon={IconCalendarStar}
                title="No holiday calendars yet"
                hint="Until there is one, public holidays count as working days. Add one for each place where people work."
              />
            </Panel>
          )
        }
      </Loaded>
    </>
  );
}

function NoDefault({ id }: { id: string }) {
  const choose = () =>
    report(mutate(UpdateCalendarMutation, { id, input: { isDefault: true } }), "This is now the default calendar.");
  const action = useCan()("HolidayCalendar", "update") && (
    <Button ref={keepFocus} size="xs" variant="default" flex="none" onClick={choose}>
      Make default
    </Button>
  );
  return (
    <Notice color="amber" icon={IconInfoCircle} action={action}>
      With no default calendar, only employees who are given one have holidays.
    </Notice>
  );
}
