import { Checkbox, Select, SimpleGrid } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ResultOf } from "gql.tada";
import { FormDialog } from "@/components/Dialog";
import { RolesPicker } from "@/components/RolePickers";
import { type CatalogObject, fieldChoices, optionsOf } from "@/lib/catalog";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";

export const OverrideFields = graphql(`
  fragment OverrideFields on FieldOverride {
    id
    object
    field
    readableBy { id name }
    writableBy { id name }
    maskedFor { id name }
  }
`);

export type Override = ResultOf<typeof OverrideFields>;

export const SetOverrideMutation = graphql(`
  mutation SetFieldOverride($input: FieldOverrideInput!) { setFieldOverride(input: $input) { id } }
`);

/** A new override is not offered the fields of the `existing` ones, which it would replace. */
type Props = { override?: Override; existing?: Override[]; objects: CatalogObject[]; onClose: () => void };

const idsOf = (roles?: { id: string }[] | null) => roles?.map(({ id }) => id) ?? null;

export function OverrideDialog({ override, existing = [], objects, onClose }: Props) {
  const form = useForm({
    initialValues: {
      object: override?.object ?? "",
      field: override?.field ?? "",
      readableBy: idsOf(override?.readableBy),
      writableBy: idsOf(override?.writableBy),
      maskedFor: idsOf(override?.maskedFor) ?? [],
    },
  });
  const { object, field, readableBy, writableBy, maskedFor } = form.values;
  const chosen = objects.find(({ name }) => name === object);
  const isFree = (name: string) => !existing.some((other) => other.object === object && other.field === name);
  const fields = chosen
    ? fieldChoices(chosen).filter((each) => (each.hideable || each.writable) && isFree(each.name))
    : [];

  async function save() {
    if (!readableBy && !writableBy && maskedFor.length === 0) {
      return { refusal: { code: "INVALID_INPUT", message: "Set at least one limit." } };
    }
    return mutate(SetOverrideMutation, { input: form.values });
  }

  const select = { required: true, searchable: true, allowDeselect: false, disabled: !!override };
  return (
    <FormDialog
      title={override ? "Edit override" : "New override"}
      wide
      form={form}
      submitLabel="Save"
      done="Override saved."
      onSubmit={save}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <Select
          {...select}
          label="Kind of record"
          data={optionsOf(objects.filter((each) => each.fields.some(({ hideable, writable }) => hideable || writable)))}
          value={object || null}
          onChange={(name) => form.setValues({ object: name ?? "", field: "" })}
        />
        <Select
          {...select}
          key={object}
          label="Field"
          data={optionsOf(fields)}
          {...form.getInputProps("field")}
          value={field || null}
        />
      </SimpleGrid>
      <RoleLimit verb="read" roleIds={readableBy} onChange={(ids) => form.setFieldValue("readableBy", ids)} />
      <RoleLimit verb="change" roleIds={writableBy} onChange={(ids) => form.setFieldValue("writableBy", ids)} />
      <RolesPicker
        label="Masked for"
        description="They see that it is masked, unless another of their roles reads it."
        {...form.getInputProps("maskedFor")}
      />
    </FormDialog>
  );
}

type LimitProps = { verb: string; roleIds: string[] | null; onChange: (roleIds: string[] | null) => void };

function RoleLimit({ verb, roleIds, onChange }: LimitProps) {
  return (
    <>
      <Checkbox
        label={`Only some roles may ${verb} it`}
        checked={!!roleIds}
        onChange={({ target }) => onChange(target.checked ? [] : null)}
      />
      {roleIds && (
        <RolesPicker
          aria-label={`Roles that ${verb} it`}
          ml={32}
          placeholder={roleIds.length > 0 ? undefined : "Nobody"}
          value={roleIds}
          onChange={onChange}
        />
      )}
    </>
  );
}
