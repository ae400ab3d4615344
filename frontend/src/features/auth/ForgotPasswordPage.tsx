import { Anchor, Code, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { Form } from "@/components/Form";
import { Loaded } from "@/components/Loaded";
import { graphql } from "@/lib/graphql";
import { send } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { MailConfiguredQuery } from "@/lib/useMailConfigured";
import { Doorway } from "./Doorway";

const RequestMutation = graphql("mutation RequestReset($email: String!) { requestPasswordReset(email: $email) }");

export function ForgotPasswordPage() {
  return (
    <Doorway title="Reset your password">
      <Stack>
        <Loaded load={useLoad(MailConfiguredQuery, {})}>
          {({ mailConfigured }) => (mailConfigured ? <AskForLink /> : <AskTheOperator />)}
        </Loaded>
        <Anchor href="/" size="sm" ta="center">
          Back to sign-in
        </Anchor>
      </Stack>
    </Doorway>
  );
}

function AskForLink() {
  const form = useForm({ initialValues: { email: "" } });
  const [asked, setAsked] = useState(false);
  if (asked) {
    return (
      <Text role="status" tabIndex={-1} ref={focus} style={{ outline: "none" }}>
        If <strong>{form.values.email}</strong> has an account, a link is on its way there. It works for an hour.
      </Text>
    );
  }
  return (
    <Form
      form={form}
      submitLabel="Mail me a link"
      onSubmit={() => send(RequestMutation, form.values)}
      onDone={() => setAsked(true)}
    >
      <TextInput
        label="E-mail"
        description="The one that you sign in with."
        type="email"
        autoComplete="username"
        required
        autoFocus
        {...form.getInputProps("email")}
      />
    </Form>
  );
}

function AskTheOperator() {
  return (
    <Text>
      This server cannot send mail. Ask whoever runs it to reset your password with{" "}
      <Code style={{ whiteSpace: "nowrap" }}>muster password reset</Code>.
    </Text>
  );
}

const focus = (element: HTMLElement | null) => element?.focus();
