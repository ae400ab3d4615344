import { type ButtonProps, Checkbox, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconBeach } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EmployeePicker } from "@/components/pickers";
import { isDay } from "@/lib/days";
import { formatCount } from "@/lib/format";
import { optional } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useCan, useViewer } from "@/lib/viewer";
import { BalancesQuery } from "./MyBalances";
import { useLeaveTypes } from "./useLeaveTypes";

const CreateMutation = graphql(`
  mutation AskForLeave($input: LeaveRequestInput!) { createLeaveRequest(input: $input) { id days } }
`);

type Props = Pick<ButtonProps, "variant"> & { forOthers?: boolean };

export function AskForLeaveButton({ forOthers = false, variant }: Props) {
  if (!useCan()("LeaveRequest", "create")) return null;
  return (
    <DialogButton label={forOthers ? "File for someone" : "Ask for leave"} icon={IconBeach} variant={variant}>
      {(close) => <AskForLeaveDialog forOthers={forOthers} onClose={close} />}
    </DialogButton>
  );
}

function AskForLeaveDialog({ forOthers, onClose }: { forOthers: boolean; onClose: () => void }) {
  const { today } = useViewer();
  const { types } = useLeaveTypes();
  const form = useForm({
    initialValues: {
      employeeId: "",
      leaveType: "",
      startDate: today,
      endDate: today,
      startsAtNoon: false,
      endsAtNoon: false,
      reason: "",
    },
  });
  form.watch("startDate", ({ value }) => {
    if (form.getValues().endDate < value) form.setFieldValue("endDate", value);
  });
  const { employeeId, startDate, reason } = form.values;
  const leaveType = form.values.leaveType || (types[0]?.key ?? "");

  const pause = !useCan()("LeaveBalance", "read") || forOthers || !isDay(startDate);
  const balances = useLoad(BalancesQuery, { on: startDate }, { pause }).data?.leaveBalances;
  const balance = balances?.find((each) => each.leaveType === leaveType);

  async function ask() {
    const input = { ...form.values, leaveType, employeeId: optional(employeeId), reason: optional(reason) };
    const outcome = await mutate(CreateMutation, { input });
    const days = outcome.data?.createLeaveRequest?.days;
    if (outcome.data) notifyDone(days ? `Asked for ${formatCount(days, "day")} of leave.` : "Asked for leave.");
    return outcome;
  }

  return (
    <FormDialog
      title={forOthers ? "File leave for someone" : "Ask for leave"}
      form={form}
      submitLabel="Send request"
      onSubmit={ask}
      onClose={onClose}
    >
      {forOthers && <EmployeePicker label="Employee" required data-autofocus {...form.getInputProps("employeeId")} />}
      <Select
        label="Type"
        description={balance && `You have ${formatCount(balance.available, "day")} left.`}
        inputWrapperOrder={["label", "input", "description", "error"]}
        required
        allowDeselect={false}
        data-autofocus
        data={types.map(({ key, name }) => ({ value: key, label: name }))}
        {...form.getInputProps("leaveType")}
        value={leaveType}
      />
      <SimpleGrid cols={2} spacing="sm" verticalSpacing="xs">
        <TextInput label="First day" type="date" required {...form.getInputProps("startDate")} />
        <TextInput label="Last day" type="date" required {...form.getInputProps("endDate")} />
        <Checkbox label="From noon" {...form.getInputProps("startsAtNoon", { type: "checkbox" })} />
        <Checkbox label="Until noon" {...form.getInputProps("endsAtNoon", { type: "checkbox" })} />
      </SimpleGrid>
      <Textarea label="Note" placeholder="Optional" rows={2} {...form.getInputProps("reason")} />
    </FormDialog>
  );
}
