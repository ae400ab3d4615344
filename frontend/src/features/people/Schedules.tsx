import { IconPlus } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Quiet } from "@/components/Quiet";
import { RemoveButton } from "@/components/RemoveButton";
import { Row, Rows } from "@/components/Row";
import { formatDay } from "@/lib/days";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCanFor } from "@/lib/useCanFor";
import { useLoad } from "@/lib/useLoad";
import { ScheduleDialog } from "./ScheduleDialog";
import { daysIn, describeWeek, weekOf } from "./schedule";

const SchedulesQuery = graphql(`
  query Schedules($id: ID!) { employee(id: $id) { id schedules { id validFrom fullDays mornings afternoons } } }
`);

const DeleteMutation = graphql("mutation DeleteSchedule($id: ID!) { deleteWorkSchedule(id: $id) }");

export function Schedules({ employeeId }: { employeeId: string }) {
  const can = useCanFor(employeeId);
  const load = useLoad(SchedulesQuery, { id: employeeId });
  const schedules = load.data?.employee?.schedules?.toReversed() ?? [];
  if (load.data && !load.data.employee?.schedules) return null;
  const change = can("WorkSchedule", "update") && (
    <DialogButton label="New schedule" icon={IconPlus} size="xs" variant="default">
      {(close) => <ScheduleDialog employeeId={employeeId} like={schedules[0]} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Work schedule" action={change}>
      <Loaded load={load}>
        {() =>
          schedules.length === 0 ? (
            <Quiet>Monday to Friday.</Quiet>
          ) : (
            <Rows>
              {schedules.map(({ id, validFrom, ...schedule }) => (
                <Row
                  key={id}
                  title={describeWeek(weekOf(schedule))}
                  detail={`From ${formatDay(validFrom)} · ${formatCount(daysIn(weekOf(schedule)), "day")} a week`}
                >
                  {can("WorkSchedule", "delete") && (
                    <RemoveButton
                      name={`the schedule from ${formatDay(validFrom)}`}
                      onRemove={() => mutate(DeleteMutation, { id })}
                    >
                      The one before it holds instead, and the leave that it touched is counted again.
                    </RemoveButton>
                  )}
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Panel>
  );
}
