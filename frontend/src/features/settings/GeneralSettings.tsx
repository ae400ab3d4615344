import { Autocomplete, Select, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Form } from "@/components/Form";
import { Panel } from "@/components/Panel";
import { RolePicker } from "@/components/RolePickers";
import { changedValues } from "@/lib/formValues";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { type Settings, UpdateMutation } from "./settings";

const timeZones = Intl.supportedValuesOf("timeZone");
const monthName = new Intl.DateTimeFormat(undefined, { month: "long", timeZone: "UTC" });
const months = Array.from({ length: 12 }, (_, index) => ({
  value: index + 1,
  label: monthName.format(Date.UTC(2000, index)),
}));

type Props = { name: string; settings: Settings; editable: boolean };

export function GeneralSettings({ name, settings, editable }: Props) {
  const form = useForm({
    initialValues: {
      name,
      timeZone: settings.timeZone,
      leaveYearStartMonth: settings.leaveYearStartMonth,
      defaultRoleId: settings.defaultRole?.id ?? null,
    },
  });
  const input = (field: keyof typeof form.values) => ({
    ...form.getInputProps(field),
    readOnly: !editable,
    variant: editable ? "default" : "filled",
  });

  function finish() {
    form.setInitialValues(form.getValues());
    notifyDone("Settings saved.");
  }

  const inputs = (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="md">
      <TextInput label="Name" description="Shown at the top of the menu." required {...input("name")} />
      <Autocomplete
        label="Time zone"
        description="It decides what today is."
        required
        data={timeZones}
        limit={8}
        {...input("timeZone")}
      />
      <Select
        label="Leave year starts in"
        description="Allowances count from this month."
        allowDeselect={false}
        data={months}
        {...input("leaveYearStartMonth")}
      />
      <RolePicker
        label="Default role"
        description="For users who hold no role."
        placeholder="None"
        {...input("defaultRoleId")}
      />
    </SimpleGrid>
  );
  const save = () => mutate(UpdateMutation, { input: changedValues(form.getInitialValues(), form.getValues()) });
  return (
    <Panel title="Organization" padded>
      {editable ? (
        <Form form={form} submitLabel="Save" compact onSubmit={save} onDone={finish}>
          {inputs}
        </Form>
      ) : (
        inputs
      )}
    </Panel>
  );
}
