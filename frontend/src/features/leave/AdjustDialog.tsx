import { SegmentedControl, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { FormDialog } from "@/components/Dialog";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";

const AdjustMutation = graphql(`
  mutation AdjustBalance($input: LeaveAdjustmentInput!) { adjustLeaveBalance(input: $input) { available } }
`);

type Props = { initial: { employeeId: string; leaveType: string; on: string }; name: string; onClose: () => void };

export function AdjustDialog({ initial, name, onClose }: Props) {
  const [direction, setDirection] = useState("add");
  const form = useForm({ initialValues: { ...initial, days: "", reason: "" } });
  const days = direction === "add" ? form.values.days : `-${form.values.days}`;
  return (
    <FormDialog
      title={`Adjust “${name}”`}
      form={form}
      submitLabel="Adjust"
      done="The balance is adjusted."
      onSubmit={() => mutate(AdjustMutation, { input: { ...form.values, days } })}
      onClose={onClose}
    >
      <SegmentedControl
        aria-label="Direction"
        value={direction}
        onChange={setDirection}
        data={[
          { value: "add", label: "Add" },
          { value: "take", label: "Take away" },
        ]}
      />
      <SimpleGrid cols={2} spacing="sm">
        <TextInput
          label="Days"
          type="number"
          min={0}
          step="any"
          required
          data-autofocus
          {...form.getInputProps("days")}
        />
        <TextInput label="Counts from" type="date" required {...form.getInputProps("on")} />
      </SimpleGrid>
      <TextInput label="Reason" description="The statement shows it." required {...form.getInputProps("reason")} />
    </FormDialog>
  );
}
