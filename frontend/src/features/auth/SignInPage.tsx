import { Anchor, PasswordInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Link } from "@tanstack/react-router";
import { Form } from "@/components/Form";
import { graphql } from "@/lib/graphql";
import { send } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { Doorway } from "./Doorway";

const SetupNeededQuery = graphql("query SetupNeeded { setupNeeded }");

const LoginMutation = graphql(`
  mutation Login($email: String!, $password: String!) {
    login(email: $email, password: $password) { expiresAt }
  }
`);

export function SignInPage() {
  const form = useForm({ initialValues: { email: "", password: "" } });
  if (useLoad(SetupNeededQuery, {}).data?.setupNeeded) {
    return (
      <Doorway
        title="Muster is not set up yet"
        hint="Open the setup link that the server printed when it started. It creates your organization and its owner."
      />
    );
  }
  // The reload leaves nothing in memory from whoever was signed in before.
  return (
    <Doorway title="Sign in" hint="Hiring, leave and time, in one place.">
      <Form form={form} submitLabel="Sign in" onSubmit={() => send(LoginMutation, form.values)} onDone={reload}>
        <TextInput
          label="E-mail"
          type="email"
          autoComplete="username"
          required
          autoFocus
          {...form.getInputProps("email")}
        />
        <PasswordInput label="Password" autoComplete="current-password" required {...form.getInputProps("password")} />
      </Form>
      <Anchor component={Link} to="/forgot" size="sm" display="block" ta="center" mt="md">
        Forgot your password?
      </Anchor>
    </Doorway>
  );
}

const reload = () => location.reload();
