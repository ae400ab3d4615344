import { Button, Group, Text } from "@mantine/core";
import { IconAlertTriangle, IconChecks } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Failure, Loading } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { graphql } from "@/lib/graphql";
import { dayIn } from "@/lib/instants";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { EntryDialog } from "./EntryDialog";
import { useLoggingFor } from "./entries";

const ShiftsQuery = graphql(`
  query ShiftsToMend($employeeId: ID) {
    viewer { timeZone }
    shifts(filter: { employeeId: $employeeId, needsAttention: true }, first: 50) {
      totalCount
      nodes { id employee { id fullName } project { id name } startedAt endedAt problem canDismiss }
    }
  }
`);

const DismissMutation = graphql("mutation DismissShift($id: ID!) { dismissShift(id: $id) { id } }");

type Shift = ResultOf<typeof ShiftsQuery>["shifts"]["nodes"][number];

/** Kiosk shifts that made no entry: one employee's, shown only if there are any, or else everyone's. */
export function ShiftsToMend({ employeeId }: { employeeId?: string }) {
  const { data, refusal } = useLoad(ShiftsQuery, { employeeId });
  if (employeeId && !refusal && !data?.shifts.totalCount) return null;
  if (!data) return refusal ? <Failure refusal={refusal} /> : <Loading />;
  const { nodes, totalCount } = data.shifts;
  const more = totalCount > nodes.length && (
    <Text size="sm" c="dimmed">
      The latest {nodes.length} of {totalCount}
    </Text>
  );
  return (
    <Panel
      title="Shifts that need attention"
      action={
        <Group gap="xs">
          {more}
          <ExportMenu
            small
            of={[{ name: "shifts", label: "Shifts that need attention", filter: { employeeId, needsAttention: true } }]}
          />
        </Group>
      }
    >
      {totalCount === 0 && (
        <EmptyState
          icon={IconChecks}
          title="Every shift is accounted for"
          hint="A forgotten clock-out at a kiosk would show here."
        />
      )}
      <Rows>
        {nodes.map((shift) => (
          <ShiftRow key={shift.id} shift={shift} named={!employeeId} timeZone={data.viewer.timeZone} />
        ))}
      </Rows>
    </Panel>
  );
}

function ShiftRow({ shift, named, timeZone }: { shift: Shift; named: boolean; timeZone: string }) {
  const { id, employee, project, startedAt, endedAt, problem, canDismiss } = shift;
  const { allowed } = useLoggingFor(employee?.id);
  const when =
    startedAt && new Date(startedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short", timeZone });
  const dismiss = () => report(mutate(DismissMutation, { id }), "Shift dismissed.");
  const known = {
    project,
    date: startedAt && dayIn(timeZone, startedAt),
    seconds: startedAt && endedAt ? Math.round((Date.parse(endedAt) - Date.parse(startedAt)) / 1000) : undefined,
  };
  return (
    <Row
      leading={
        <IconAlertTriangle size={18} data-tone="amber" color="var(--tone-ink)" style={{ flex: "none" }} aria-hidden />
      }
      title={[named && (employee?.fullName ?? "A colleague"), when && `Clocked in ${when}`, project?.name]
        .filter(Boolean)
        .join(" · ")}
      detail={problem}
    >
      {allowed && (
        <DialogButton label="Log by hand" size="xs" variant="light">
          {(close) => (
            <EntryDialog
              employeeId={employee?.id}
              start={known}
              onLogged={canDismiss ? dismiss : undefined}
              onClose={close}
            />
          )}
        </DialogButton>
      )}
      {canDismiss && (
        <Button size="xs" variant="default" onClick={dismiss}>
          Dismiss
        </Button>
      )}
    </Row>
  );
}
