import { Anchor, PasswordInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Link } from "@tanstack/react-router";
import { Form } from "@/components/Form";
import { Loading } from "@/components/Loaded";
import { graphql } from "@/lib/graphql";
import { send } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { Doorway } from "./Doorway";
import { SingleSignOn, useSingleSignOn } from "./SingleSignOn";

const SetupNeededQuery = graphql("query SetupNeeded { setupNeeded }");

const LoginMutation = graphql(`
  mutation Login($email: String!, $password: String!) {
    login(email: $email, password: $password) { expiresAt }
  }
`);

export function SignInPage() {
  const form = useForm({ initialValues: { email: "", password: "" } });
  const signOn = useSingleSignOn();
  if (useLoad(SetupNeededQuery, {}).data?.setupNeeded) {
    return (
      <Doorway
        title="Muster is not set up yet"
        hint="Open the setup link that the server printed when it started. It creates your organization and its owner."
      />
    );
  }
  if (signOn.loading) return <Loading />;
  const connecting = signOn.provider && signOn.problem === "password_needed";
  // Loading a page afresh leaves nothing in memory from whoever was signed in before.
  function enter() {
    if (connecting) location.assign(signOn.start);
    else if (signOn.problem) location.replace(signOn.page);
    else location.reload();
  }
  return (
    <Doorway
      title={connecting ? `Connect ${signOn.provider}` : "Sign in"}
      hint={
        connecting
          ? `Your e-mail already has a Muster account. Give its password once, and from then on ${signOn.provider} is enough.`
          : "Hiring, leave, time and expenses, in one place."
      }
    >
      {!connecting && <SingleSignOn {...signOn} />}
      <Form
        form={form}
        submitLabel={connecting ? "Connect and sign in" : "Sign in"}
        onSubmit={() => send(LoginMutation, form.values)}
        onDone={enter}
      >
        <TextInput
          label="E-mail"
          type="email"
          autoComplete="username"
          required
          autoFocus={!signOn.provider || Boolean(connecting)}
          {...form.getInputProps("email")}
        />
        <PasswordInput label="Password" autoComplete="current-password" required {...form.getInputProps("password")} />
      </Form>
      <Anchor component={Link} to="/forgot" size="sm" display="block" ta="center" mt="md">
        Forgot your password?
      </Anchor>
      {connecting && (
        <Anchor href={signOn.page} size="sm" display="block" ta="center" mt="xs">
          Back to sign-in
        </Anchor>
      )}
    </Doorway>
  );
}
