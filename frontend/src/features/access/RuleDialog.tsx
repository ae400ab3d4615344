import { Input, MultiSelect, Select, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ResultOf } from "gql.tada";
import { useState } from "react";
import { FormDialog } from "@/components/Dialog";
import { RolesPicker } from "@/components/RolePickers";
import { type Catalog, optionsOf } from "@/lib/catalog";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { ConditionEditor } from "./ConditionEditor";
import { newGroup, toCondition, toGroup } from "./condition";

export const RuleFields = graphql(`
  fragment RuleFields on RecordRule { id name object when summary deny exceptRoles { id name } }
`);

export type Rule = ResultOf<typeof RuleFields>;

const CreateMutation = graphql(`
  mutation CreateRecordRule($input: RecordRuleInput!) { createRecordRule(input: $input) { id } }
`);

const UpdateMutation = graphql(`
  mutation UpdateRecordRule($id: ID!, $input: RecordRuleInput!) { updateRecordRule(id: $id, input: $input) { id } }
`);

export function RuleDialog({ rule, catalog, onClose }: { rule?: Rule; catalog: Catalog; onClose: () => void }) {
  const [when, setWhen] = useState(() => (rule ? toGroup(rule.when) : newGroup()));
  const form = useForm({
    initialValues: {
      name: rule?.name ?? "",
      object: rule?.object ?? "",
      deny: rule?.deny ?? [],
      exceptRoleIds: rule?.exceptRoles.map(({ id }) => id) ?? [],
    },
  });
  const object = catalog.objects.find(({ name }) => name === form.values.object);

  function setObject(name: string | null) {
    form.setValues({ object: name ?? "", deny: [] });
    setWhen(newGroup());
  }

  function save() {
    const input = { ...form.values, when: toCondition(when, object?.fields ?? []) };
    return rule ? mutate(UpdateMutation, { id: rule.id, input }) : mutate(CreateMutation, { input });
  }

  return (
    <FormDialog
      title={rule ? "Edit rule" : "New rule"}
      wide="extra"
      form={form}
      submitLabel="Save"
      done="Rule saved."
      onSubmit={save}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput
          label="Name"
          placeholder="People see it when they are refused"
          required
          data-autofocus
          {...form.getInputProps("name")}
        />
        <Select
          label="Kind of record"
          required
          searchable
          allowDeselect={false}
          data={optionsOf(catalog.objects.filter(({ fields }) => fields.length > 0))}
          value={object?.name ?? null}
          onChange={setObject}
        />
      </SimpleGrid>
      {object && (
        <>
          <Input.Label labelElement="div" mb={-8}>
            While
          </Input.Label>
          <ConditionEditor
            group={when}
            fields={object.fields}
            attributes={catalog.attributes}
            onChange={(group) => setWhen(group ?? newGroup())}
          />
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
            <MultiSelect
              label="Deny"
              withAsterisk
              searchable
              hidePickedOptions
              data={[{ value: "*", label: "All actions" }, ...optionsOf(object.actions)]}
              {...form.getInputProps("deny")}
            />
            <RolesPicker label="Except for" {...form.getInputProps("exceptRoleIds")} />
          </SimpleGrid>
        </>
      )}
    </FormDialog>
  );
}
