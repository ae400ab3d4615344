import { Checkbox, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { FormDialog } from "@/components/Dialog";
import { EmployeePicker } from "@/components/pickers";
import { formatCount } from "@/lib/format";
import { optional } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { notifyDone } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useLeaveTypes } from "@/lib/useLeaveTypes";
import { useViewer } from "@/lib/viewer";
import { Outlook } from "./Outlook";

const CreateMutation = graphql(`
  mutation AskForLeave($input: LeaveRequestInput!) { createLeaveRequest(input: $input) { id days } }
`);

export default function RequestDialog({ forOthers, onClose }: { forOthers: boolean; onClose: () => void }) {
  const { today } = useViewer();
  const { options } = useLeaveTypes();
  const [sending, setSending] = useState(false);
  const [refused, setRefused] = useState<string>();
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
  form.watch("startDate", ({ value, previousValue }) => {
    const { endDate } = form.getValues();
    if (value && (endDate < value || endDate === previousValue)) form.setFieldValue("endDate", value);
  });
  const { reason, employeeId, ...chosen } = form.values;
  const leaveType = chosen.leaveType || (options[0]?.value ?? "");
  const draft = { ...chosen, leaveType, employeeId: optional(employeeId) };
  const oneDay = chosen.startDate === chosen.endDate;

  async function ask() {
    setSending(true);
    const outcome = await mutate(CreateMutation, { input: { ...draft, reason: optional(reason) } });
    setSending(false);
    setRefused(outcome.refusal?.message);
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
        required
        allowDeselect={false}
        data-autofocus
        data={options}
        {...form.getInputProps("leaveType")}
        value={leaveType}
      />
      <SimpleGrid cols={2} spacing="sm" verticalSpacing="xs">
        <TextInput label="First day" type="date" required {...form.getInputProps("startDate")} />
        <TextInput label="Last day" type="date" required {...form.getInputProps("endDate")} />
        <Checkbox
          label={oneDay ? "Afternoon only" : "From noon"}
          {...form.getInputProps("startsAtNoon", { type: "checkbox" })}
        />
        <Checkbox
          label={oneDay ? "Morning only" : "Until noon"}
          {...form.getInputProps("endsAtNoon", { type: "checkbox" })}
        />
      </SimpleGrid>
      {(!forOthers || employeeId) && <Outlook draft={draft} frozen={sending} alreadySaid={refused} />}
      <Textarea label="Note" placeholder="Optional" rows={2} {...form.getInputProps("reason")} />
    </FormDialog>
  );
}
