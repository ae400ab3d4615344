import { Checkbox, Table, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { FormDialog } from "@/components/Dialog";
import { formatCount, humanize } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useViewer } from "@/lib/viewer";
import { daysIn, type Schedule, scheduleOf, usualSchedule, weekOf } from "./schedule";

const SetMutation = graphql(
  "mutation SetSchedule($input: WorkScheduleInput!) { setWorkSchedule(input: $input) { id } }",
);

type Props = { employeeId: string; like?: Schedule; onClose: () => void };

export function ScheduleDialog({ employeeId, like = usualSchedule, onClose }: Props) {
  const form = useForm({ initialValues: { validFrom: useViewer().today, week: weekOf(like) } });
  const { validFrom, week } = form.values;
  return (
    <FormDialog
      title="New work schedule"
      form={form}
      submitLabel="Save"
      done="The schedule is saved."
      onSubmit={() => mutate(SetMutation, { input: { employeeId, validFrom, ...scheduleOf(week) } })}
      onClose={onClose}
    >
      <TextInput
        label="Holds from"
        description="Leave from this day on is counted again."
        type="date"
        required
        data-autofocus
        {...form.getInputProps("validFrom")}
      />
      <Table horizontalSpacing={0} withRowBorders={false} layout="fixed">
        <Table.Thead>
          <Table.Tr>
            <Table.Td w={76} />
            {week.map(({ name, label }) => (
              <Table.Th key={name} ta="center" fw={500}>
                {label}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {["morning", "afternoon"].map((half) => (
            <Table.Tr key={half}>
              <Table.Th scope="row" fw={500}>
                {humanize(half)}
              </Table.Th>
              {week.map(({ name, label }, index) => (
                <Table.Td key={name}>
                  <Checkbox
                    aria-label={`${label} ${half}`}
                    size="md"
                    w="fit-content"
                    mx="auto"
                    {...form.getInputProps(`week.${index}.${half}`, { type: "checkbox" })}
                  />
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="sm" c="dimmed" role="status">
        {formatCount(daysIn(week), "day")} a week
      </Text>
    </FormDialog>
  );
}
