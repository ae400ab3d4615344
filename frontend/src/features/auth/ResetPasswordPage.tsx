import { Anchor, Button, PasswordInput, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Link } from "@tanstack/react-router";
import { useEffect, useState } from "react";
import { Form } from "@/components/Form";
import { graphql } from "@/lib/graphql";
import { send } from "@/lib/request";
import { useFilters } from "@/lib/useFilters";
import { DeadLink } from "./DeadLink";
import { Doorway } from "./Doorway";

const ResetMutation = graphql(`
  mutation ResetPassword($token: String!, $password: String!) { resetPassword(token: $token, password: $password) }
`);

/** Why the link is dead, if it is. The server checks the link first, and never accepts an empty password. */
function useLinkProblem(token: string) {
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    send(ResetMutation, { token, password: "" }).then(({ refusal }) =>
      setProblem(refusal?.field === "token" ? refusal.message : undefined),
    );
  }, [token]);
  return problem;
}

export function ResetPasswordPage() {
  const [{ token = "" }] = useFilters();
  const form = useForm({ initialValues: { password: "" } });
  const [changed, setChanged] = useState(false);
  const problem = useLinkProblem(token);
  if (changed) {
    return (
      <Doorway title="Your password is changed" hint="You are signed out everywhere. Sign in with the new one.">
        <Button component="a" href="/" fullWidth autoFocus>
          Go to sign-in
        </Button>
      </Doorway>
    );
  }
  if (problem) {
    return (
      <DeadLink reason={problem}>
        <Button component={Link} to="/forgot">
          Ask for a new link
        </Button>
      </DeadLink>
    );
  }
  return (
    <Doorway title="Choose a new password" hint="It signs you out everywhere.">
      <Stack>
        <Form
          form={form}
          submitLabel="Change password"
          onSubmit={() => send(ResetMutation, { token, ...form.values })}
          onDone={() => setChanged(true)}
        >
          <PasswordInput
            label="New password"
            description="At least 10 characters."
            autoComplete="new-password"
            required
            autoFocus
            {...form.getInputProps("password")}
          />
        </Form>
        <Anchor component={Link} to="/forgot" size="sm" ta="center">
          Ask for a new link
        </Anchor>
      </Stack>
    </Doorway>
  );
}
