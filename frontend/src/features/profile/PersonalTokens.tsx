import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconKey, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { Dialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Form } from "@/components/Form";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { RevokeButton } from "@/components/RevokeButton";
import { Row, Rows } from "@/components/Row";
import { NewToken } from "@/components/ShownOnce";
import { formatInstant } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { endOfDay } from "@/lib/instants";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";

const TokensQuery = graphql("query PersonalTokens { personalTokens { id name expiresAt } }");
const RevokeMutation = graphql("mutation RevokePersonalToken($id: ID!) { revokePersonalToken(id: $id) }");

const CreateMutation = graphql(`
  mutation CreatePersonalToken($name: String!, $expiresAt: Time) {
    createPersonalToken(name: $name, expiresAt: $expiresAt) { token }
  }
`);

export function PersonalTokens() {
  return (
    <Panel
      title="Personal tokens"
      action={
        <DialogButton label="New token" icon={IconPlus} size="xs" variant="default">
          {(close) => <NewTokenDialog onClose={close} />}
        </DialogButton>
      }
    >
      <Loaded load={useLoad(TokensQuery, {})}>
        {({ personalTokens }) =>
          personalTokens.length > 0 ? (
            <Rows>
              {personalTokens.map(({ id, name, expiresAt }) => (
                <Row key={id} title={name} detail={`Until ${formatInstant(expiresAt)}`}>
                  <RevokeButton name={name} onRevoke={() => mutate(RevokeMutation, { id })} />
                </Row>
              ))}
            </Rows>
          ) : (
            <EmptyState icon={IconKey} title="No tokens" hint="A token lets a script act as you, with your rights." />
          )
        }
      </Loaded>
    </Panel>
  );
}

function NewTokenDialog({ onClose }: { onClose: () => void }) {
  const [token, setToken] = useState<string>();
  const form = useForm({ initialValues: { name: "", expiresAt: "" } });
  const { name, expiresAt } = form.values;

  async function create() {
    const outcome = await mutate(CreateMutation, { name, expiresAt: endOfDay(expiresAt) });
    setToken(outcome.data?.createPersonalToken?.token);
    return outcome;
  }

  if (token) return <NewToken name={name} token={token} onClose={onClose} />;
  return (
    <Dialog title="New personal token" onClose={onClose}>
      <Form form={form} submitLabel="Create token" onSubmit={create} onCancel={onClose}>
        <TextInput label="What it is for" required data-autofocus {...form.getInputProps("name")} />
        <TextInput
          label="Last day"
          description="Leave it empty for 90 days."
          type="date"
          {...form.getInputProps("expiresAt")}
        />
      </Form>
    </Dialog>
  );
}
