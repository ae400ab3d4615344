import { Divider, Stack, Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Form } from "@/components/Form";
import { Panel } from "@/components/Panel";
import { changedValues } from "@/lib/formValues";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { CareersSwitch } from "./CareersSwitch";
import { type SettingsProps, UpdateHiringSettings } from "./hiringSettings";

export function CareersSettings({ settings, editable }: SettingsProps) {
  const form = useForm({
    initialValues: { careersIntro: settings.careersIntro ?? "", consentText: settings.consentText },
  });
  const input = (field: keyof typeof form.values) => ({
    ...form.getInputProps(field),
    readOnly: !editable,
    variant: editable ? "default" : "filled",
  });
  const save = () => mutate(UpdateHiringSettings, { input: changedValues(form.getInitialValues(), form.getValues()) });

  function finish() {
    form.setInitialValues(form.getValues());
    notifyDone("The texts are saved.");
  }

  const inputs = (
    <>
      <Textarea
        label="Introduction"
        description="At the top of the page: who you are, and why to join you."
        rows={4}
        {...input("careersIntro")}
      />
      <Textarea
        label="Consent"
        description="What applicants must agree to before they can apply."
        rows={3}
        required
        {...input("consentText")}
      />
    </>
  );
  return (
    <Panel title="Careers page" padded>
      <Stack>
        <CareersSwitch settings={settings} editable={editable} />
        <Divider color="var(--line)" />
        {editable ? (
          <Form form={form} submitLabel="Save texts" compact onSubmit={save} onDone={finish}>
            {inputs}
          </Form>
        ) : (
          inputs
        )}
      </Stack>
    </Panel>
  );
}
