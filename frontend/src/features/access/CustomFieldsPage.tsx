import { Button, Text } from "@mantine/core";
import { IconPencil, IconPlus } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { Tag } from "@/components/Tag";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { type CustomField, useCan, useSession } from "@/lib/viewer";
import { AccessFrame } from "./AccessFrame";
import { CustomFieldDialog, typeLabels, UpdateFieldMutation } from "./CustomFieldDialog";

const extensible = [
  { object: "Employee", label: "Employees", example: "a shirt size or a cost centre" },
  { object: "Candidate", label: "Candidates", example: "where they heard of you" },
  { object: "Project", label: "Projects", example: "the client or an order number" },
];

export function CustomFieldsPage() {
  return (
    <AccessFrame
      path="/access/fields"
      title="Custom fields"
      description="Your own fields appear in forms and lists. The grid and overrides govern them like any other."
    >
      {() => extensible.map((kind) => <FieldsOf key={kind.object} {...kind} />)}
    </AccessFrame>
  );
}

function FieldsOf({ object, label, example }: (typeof extensible)[number]) {
  const fields = useSession().customFields.filter((field) => field.object === object);
  const add = useCan()("CustomField", "create") && (
    <DialogButton label="Add field" icon={IconPlus} size="xs" variant="default">
      {(close) => <CustomFieldDialog object={object} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title={label} action={add} padded={fields.length === 0}>
      {fields.length > 0 ? (
        <Rows>
          {fields.map((field) => (
            <FieldRow key={field.id} field={field} />
          ))}
        </Rows>
      ) : (
        <Text c="dimmed">None yet. One could hold {example}.</Text>
      )}
    </Panel>
  );
}

function FieldRow({ field }: { field: CustomField }) {
  const { id, label, type, choices, archived } = field;
  const toggle = () =>
    report(
      mutate(UpdateFieldMutation, { id, input: { archived: !archived } }),
      archived ? `${label} is back.` : `${label} is archived. Its values are kept.`,
    );
  return (
    <Row title={label} detail={type === "CHOICE" ? `One of: ${choices.join(", ")}` : typeLabels[type]}>
      {archived && <Tag>Archived</Tag>}
      {useCan()("CustomField", "update") && (
        <>
          <Button size="xs" variant="default" onClick={toggle}>
            {archived ? "Restore" : "Archive"}
          </Button>
          <DialogButton label={`Edit ${label}`} icon={IconPencil} iconOnly>
            {(close) => <CustomFieldDialog object={field.object} field={field} onClose={close} />}
          </DialogButton>
        </>
      )}
    </Row>
  );
}
