import { Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLeaveTypes } from "@/lib/useLeaveTypes";
import { describeStart, type Rule } from "./rule";

const SetMutation = graphql("mutation SetLeaveRule($input: LeaveRuleInput!) { setLeaveRule(input: $input) { id } }");

const accruals = [
  { value: "YEARLY", label: "At the start of the year" },
  { value: "MONTHLY", label: "Month by month" },
];
const lapses = Array.from({ length: 12 }, (_, index) => ({
  value: index + 1,
  label: `After ${formatCount(index + 1, "month")}`,
}));
const days = { type: "number", min: 0, step: "any", required: true };

type Props = {
  /** Left out, the form asks for it. */
  leaveType?: string;
  employeeId?: string;
  /** The rule whose terms the form starts with. */
  like?: Rule;
  /** Replaces that rule, instead of following it. */
  correcting?: boolean;
  onClose: () => void;
};

export function RuleDialog({ leaveType, employeeId, like, correcting, onClose }: Props) {
  const { options, nameOf } = useLeaveTypes();
  const form = useForm({
    initialValues: {
      leaveType: leaveType ?? "",
      validFrom: correcting && like ? like.validFrom : "",
      daysPerYear: like?.daysPerYear ?? "",
      accrual: like?.accrual ?? "YEARLY",
      carryOverMax: like?.carryOverMax ?? "0",
      carryOverLapsesAfterMonths: like?.carryOverLapsesAfterMonths ?? null,
      overdraft: like?.overdraft ?? "0",
    },
  });
  const input = form.getInputProps;
  return (
    <FormDialog
      title={`${correcting ? "Correct the rule" : "New rule"}${leaveType ? ` for “${nameOf(leaveType)}”` : ""}`}
      wide
      form={form}
      submitLabel="Save"
      done="The rule is saved."
      onSubmit={() => mutate(SetMutation, { input: { ...form.values, employeeId } })}
      onClose={onClose}
    >
      <Text c="dimmed">
        {correcting
          ? `This changes balances ${describeStart(form.values.validFrom)}. To change only what is to come, add a new rule.`
          : "It changes nothing before its first day."}
      </Text>
      {!leaveType && (
        <Select label="Type" required allowDeselect={false} data-autofocus data={options} {...input("leaveType")} />
      )}
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="Days a year" data-autofocus {...days} {...input("daysPerYear")} />
        <Select label="Granted" allowDeselect={false} data={accruals} {...input("accrual")} />
        <TextInput label="Most days to carry over" {...days} {...input("carryOverMax")} />
        <Select
          label="Carried days lapse"
          placeholder="Never"
          clearable
          disabled={!Number(form.values.carryOverMax)}
          data={lapses}
          {...input("carryOverLapsesAfterMonths")}
        />
        <TextInput label="Most days to overdraw" {...days} {...input("overdraft")} />
        {!correcting && <TextInput label="Holds from" type="date" required {...input("validFrom")} />}
      </SimpleGrid>
    </FormDialog>
  );
}
