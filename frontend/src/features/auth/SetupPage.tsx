import { Anchor, Autocomplete, PasswordInput, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Form } from "@/components/Form";
import { Loading } from "@/components/Loaded";
import { graphql } from "@/lib/graphql";
import { send } from "@/lib/request";
import { slugOf } from "@/lib/slug";
import { useFilters } from "@/lib/useFilters";
import { useLoad } from "@/lib/useLoad";
import { Doorway } from "./Doorway";

const NeededQuery = graphql("query SetupStillNeeded { setupNeeded }");

const SetUpMutation = graphql(`
  mutation SetUp($input: SetUpInput!) { setUp(input: $input) { expiresAt } }
`);

const timeZones = Intl.supportedValuesOf("timeZone");

export function SetupPage() {
  const { data, refusal } = useLoad(NeededQuery, {});
  if (!data && !refusal) return <Loading />;
  if (data?.setupNeeded !== false) return <SetupForm />;
  return (
    <Doorway title="Muster is already set up" hint="A setup link works only once, and this one has been used.">
      <Anchor href="/">Go to sign-in</Anchor>
    </Doorway>
  );
}

function SetupForm() {
  const [{ token = "" }] = useFilters();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const form = useForm({
    initialValues: { organizationName: "", slug: "", timeZone, name: "", email: "", password: "" },
  });
  form.watch("organizationName", ({ previousValue, value }) => {
    if (form.getValues().slug === slugOf(previousValue)) form.setFieldValue("slug", slugOf(value));
  });
  return (
    <Doorway title="Set up Muster" hint="Name your organization, and make the account that owns it.">
      <Form
        form={form}
        submitLabel="Create organization"
        onSubmit={() => send(SetUpMutation, { input: { ...form.values, token } })}
        onDone={() => location.replace("/")}
      >
        <TextInput label="Organization" required autoFocus {...form.getInputProps("organizationName")} />
        <SimpleGrid cols={2} spacing="sm">
          <TextInput label="Short name" required {...form.getInputProps("slug")} />
          <Autocomplete label="Time zone" required data={timeZones} limit={8} {...form.getInputProps("timeZone")} />
        </SimpleGrid>
        <TextInput label="Your name" autoComplete="name" required {...form.getInputProps("name")} />
        <TextInput label="E-mail" type="email" autoComplete="username" required {...form.getInputProps("email")} />
        <PasswordInput
          label="Password"
          description="At least 10 characters."
          autoComplete="new-password"
          required
          {...form.getInputProps("password")}
        />
      </Form>
    </Doorway>
  );
}
