import { PasswordInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { BlockedButton } from "@/components/Why";
import { graphql } from "@/lib/graphql";
import { AccessFields, isWritable } from "@/lib/record";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useViewer } from "@/lib/viewer";

const OwnUserQuery = graphql("query OwnUser { viewer { hasPassword user { id access { ...AccessFields } } } }", [
  AccessFields,
]);

const RenameMutation = graphql(`
  mutation RenameSelf($id: ID!, $name: String!) { updateUser(id: $id, input: { name: $name }) { id } }
`);

const ChangeEmailMutation = graphql(`
  mutation ChangeEmail($currentPassword: String!, $email: String!) {
    changeEmail(currentPassword: $currentPassword, email: $email) { email }
  }
`);

export function Account() {
  const { name, email } = useViewer();
  const { user, hasPassword } = useLoad(OwnUserQuery, {}).data?.viewer ?? {};
  return (
    <Panel title="Account">
      <Rows>
        <Row title="Name" detail={name}>
          {user &&
            (isWritable(user.access, "name") ? (
              <DialogButton label="Change name" size="xs" variant="default">
                {(close) => <NameDialog id={user.id} onClose={close} />}
              </DialogButton>
            ) : (
              <BlockedButton size="xs" recordId={user.id} action="update" label="Change name" />
            ))}
        </Row>
        <Row title="E-mail" detail={email}>
          {hasPassword && (
            <DialogButton label="Change e-mail" size="xs" variant="default">
              {(close) => <EmailDialog onClose={close} />}
            </DialogButton>
          )}
        </Row>
      </Rows>
    </Panel>
  );
}

function NameDialog({ id, onClose }: { id: string; onClose: () => void }) {
  const form = useForm({ initialValues: { name: useViewer().name } });
  return (
    <FormDialog
      title="Change your name"
      form={form}
      submitLabel="Save"
      done="Name changed."
      onSubmit={() => mutate(RenameMutation, { id, ...form.values })}
      onClose={onClose}
    >
      <TextInput label="Name" autoComplete="name" required data-autofocus {...form.getInputProps("name")} />
    </FormDialog>
  );
}

function EmailDialog({ onClose }: { onClose: () => void }) {
  const form = useForm({ initialValues: { email: "", currentPassword: "" } });
  return (
    <FormDialog
      title="Change your e-mail"
      form={form}
      submitLabel="Save"
      done="E-mail changed."
      onSubmit={() => mutate(ChangeEmailMutation, form.values)}
      onClose={onClose}
    >
      <TextInput
        label="New e-mail"
        description="You will sign in with it, in all of your organizations."
        type="email"
        autoComplete="email"
        required
        data-autofocus
        {...form.getInputProps("email")}
      />
      <PasswordInput
        label="Current password"
        autoComplete="current-password"
        required
        {...form.getInputProps("currentPassword")}
      />
    </FormDialog>
  );
}
