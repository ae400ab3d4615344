import { SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { EmployeePicker } from "@/components/pickers";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useViewer } from "@/lib/viewer";

const LendMutation = graphql(`
  mutation LendApprovals($input: DelegationInput!) { createDelegation(input: $input) { id } }
`);

export function LendDialog({ fromEmployeeId, onClose }: { fromEmployeeId?: string; onClose: () => void }) {
  const form = useForm({ initialValues: { toEmployeeId: "", startDate: useViewer().today, endDate: "" } });
  return (
    <FormDialog
      title="Lend approvals"
      form={form}
      submitLabel="Lend"
      done="The approvals are lent."
      onSubmit={() => mutate(LendMutation, { input: { ...form.values, fromEmployeeId } })}
      onClose={onClose}
    >
      <Text c="dimmed">
        On these days the deputy can decide for {fromEmployeeId ? "this employee’s" : "your"} team and projects. The
        history shows on whose behalf they acted.
      </Text>
      <EmployeePicker label="Deputy" required data-autofocus {...form.getInputProps("toEmployeeId")} />
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="First day" type="date" required {...form.getInputProps("startDate")} />
        <TextInput label="Last day" type="date" required {...form.getInputProps("endDate")} />
      </SimpleGrid>
    </FormDialog>
  );
}
