import { Select, Stack } from "@mantine/core";
import { type Attribute, type CatalogField, optionsOf } from "@/lib/catalog";
import classes from "./ConditionEditor.module.css";
import { type Comparison, type Operator, takesList, takesValue } from "./condition";
import { operatorOptions } from "./operators";
import { ValuesInput } from "./ValuesInput";

type Props = {
  comparison: Comparison;
  fields: CatalogField[];
  attributes: Attribute[];
  onChange: (comparison: Comparison) => void;
};

const literal = "literal";

/** One line of a condition, which reads as a sentence: "Department · is · their own department". */
export function ComparisonEditor({ comparison, fields, attributes, onChange }: Props) {
  const { operator, values, actor } = comparison;
  const field = fields.find(({ name }) => name === comparison.field);
  const fitting = attributes.filter(({ refersTo }) => refersTo === field?.refersTo);
  const isList = (name: string | null) => fitting.some((attribute) => attribute.name === name && attribute.list);

  function setField(name: string | null) {
    const first = fields.find((each) => each.name === name)?.operators[0];
    if (name && first) onChange({ ...comparison, field: name, operator: first, values: [], actor: null });
  }

  function setOperator(next: Operator | null) {
    if (next) onChange({ ...comparison, operator: next, actor: isList(actor) && !takesList(next) ? null : actor });
  }

  function setActor(name: string | null) {
    const asList = operator === "EQ" || operator === "IN" ? "IN" : "NOT_IN";
    onChange({ ...comparison, actor: name === literal ? null : name, operator: isList(name) ? asList : operator });
  }

  return (
    <div className={classes.comparison}>
      <Select
        aria-label="Field"
        placeholder="Choose a field"
        flex="3 1 150px"
        required
        searchable
        allowDeselect={false}
        data={optionsOf(fields)}
        value={comparison.field || null}
        onChange={setField}
      />
      {field && (
        <Select
          aria-label="Comparison"
          flex="1 1 140px"
          allowDeselect={false}
          data={operatorOptions(field)}
          value={operator}
          onChange={setOperator}
        />
      )}
      {field && takesValue(operator) && (
        <Stack gap={6} flex="4 1 200px" miw={0}>
          {fitting.length > 0 && (
            <Select
              aria-label="Compare with"
              allowDeselect={false}
              data={[{ value: literal, label: takesList(operator) ? "these:" : "this one:" }, ...optionsOf(fitting)]}
              value={actor ?? literal}
              onChange={setActor}
            />
          )}
          {!actor && (
            <ValuesInput
              key={field.name}
              field={field}
              operator={operator}
              values={values}
              onChange={(next) => onChange({ ...comparison, values: next })}
            />
          )}
        </Stack>
      )}
    </div>
  );
}
