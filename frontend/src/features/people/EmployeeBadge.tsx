import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { ProjectPicker } from "@/components/pickers";
import { Quiet } from "@/components/Quiet";
import { RemoveButton } from "@/components/RemoveButton";
import { Row, Rows } from "@/components/Row";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useCanFor } from "@/lib/useCanFor";
import { useLoad } from "@/lib/useLoad";

const BadgeQuery = graphql(`
  query EmployeeBadge($employeeId: ID) { badges(employeeId: $employeeId, first: 1) { nodes { id project { id name } } } }
`);
const SetMutation = graphql("mutation SetBadge($input: BadgeInput!) { setBadge(input: $input) { id } }");
const DeleteMutation = graphql("mutation DeleteBadge($id: ID!) { deleteBadge(id: $id) }");

export function EmployeeBadge({ employeeId }: { employeeId: string }) {
  const can = useCanFor(employeeId);
  const load = useLoad(BadgeQuery, { employeeId });
  const badge = load.data?.badges.nodes[0];
  const give = can("Badge", "update") && (
    <DialogButton label={badge ? "Replace badge" : "Give a badge"} size="xs" variant="default">
      {(close) => <BadgeDialog employeeId={employeeId} projectId={badge?.project?.id} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Kiosk badge" action={give}>
      <Loaded load={load}>
        {() =>
          badge ? (
            <Rows>
              <Row title="Has a badge" detail={badge.project?.name && `Shifts are logged on ${badge.project.name}`}>
                {can("Badge", "delete") && (
                  <RemoveButton name="the badge" onRemove={() => mutate(DeleteMutation, { id: badge.id })}>
                    It stops working at once. The time that it has logged stays.
                  </RemoveButton>
                )}
              </Row>
            </Rows>
          ) : (
            <Quiet>No badge. With one, they can clock in and out at a kiosk.</Quiet>
          )
        }
      </Loaded>
    </Panel>
  );
}

type DialogProps = { employeeId: string; projectId?: string; onClose: () => void };

function BadgeDialog({ employeeId, projectId = "", onClose }: DialogProps) {
  const form = useForm({ initialValues: { employeeId, projectId, code: "" } });
  return (
    <FormDialog
      title="Kiosk badge"
      form={form}
      submitLabel="Save"
      done="The badge is ready."
      onSubmit={() => mutate(SetMutation, { input: form.values })}
      onClose={onClose}
    >
      <ProjectPicker label="Log shifts on" required data-autofocus {...form.getInputProps("projectId")} />
      <TextInput
        label="Code"
        description="Scan the badge, or type its code. It is not shown again."
        autoComplete="off"
        required
        {...form.getInputProps("code")}
      />
    </FormDialog>
  );
}
