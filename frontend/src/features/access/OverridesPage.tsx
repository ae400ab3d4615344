import { IconEyeOff, IconPencil, IconPlus, IconTrash } from "@tabler/icons-react";
import { FormDialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { Loaded } from "@/components/Loaded";
import { Panel } from "@/components/Panel";
import { Row, Rows } from "@/components/Row";
import { type CatalogObject, fieldChoices } from "@/lib/catalog";
import { formatRoles } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { AccessFrame } from "./AccessFrame";
import { type Override, OverrideDialog, OverrideFields, SetOverrideMutation } from "./OverrideDialog";

const OverridesQuery = graphql("query FieldOverrides { fieldOverrides { ...OverrideFields } }", [OverrideFields]);

export function OverridesPage() {
  return (
    <AccessFrame
      path="/access/overrides"
      title="Field overrides"
      description="Keep one field to a few roles, whatever the grid says."
    >
      {({ objects }) => <Overrides objects={objects} />}
    </AccessFrame>
  );
}

function Overrides({ objects }: { objects: CatalogObject[] }) {
  const editable = useCan()("FieldOverride", "update");
  const load = useLoad(OverridesQuery, {});
  const add = editable && (
    <DialogButton label="New override" icon={IconPlus} size="xs">
      {(close) => <OverrideDialog objects={objects} existing={load.data?.fieldOverrides} onClose={close} />}
    </DialogButton>
  );
  return (
    <Panel title="Overrides" action={add}>
      <Loaded load={load}>
        {({ fieldOverrides }) =>
          fieldOverrides.length > 0 ? (
            <Rows>
              {fieldOverrides.map((override) => (
                <OverrideRow key={`${override.object} ${override.field}`} {...{ override, objects, editable }} />
              ))}
            </Rows>
          ) : (
            <EmptyState
              icon={IconEyeOff}
              title="No overrides"
              hint="Add one to keep salaries to HR, say, or to mask phone numbers for viewers."
            />
          )
        }
      </Loaded>
    </Panel>
  );
}

function OverrideRow({
  override,
  objects,
  editable,
}: {
  override: Override;
  objects: CatalogObject[];
  editable: boolean;
}) {
  const { object, field, readableBy, writableBy, maskedFor } = override;
  const described = objects.find(({ name }) => name === object);
  const label = described && fieldChoices(described).find(({ name }) => name === field)?.label;
  const title = `${described?.label ?? object}: ${label ?? "All custom fields"}`;
  const only = (roles: { name: string }[]) => (roles.length > 0 ? `only by ${formatRoles(roles)}` : "by nobody");
  const limits = [
    readableBy && `Read ${only(readableBy)}`,
    writableBy && `Changed ${only(writableBy)}`,
    maskedFor.length > 0 && `Masked for ${formatRoles(maskedFor)}`,
  ];
  return (
    <Row title={title} detail={limits.filter(Boolean).join(" · ")}>
      {editable && (
        <>
          <DialogButton label={`Edit ${title}`} icon={IconPencil} iconOnly>
            {(close) => <OverrideDialog override={override} objects={objects} onClose={close} />}
          </DialogButton>
          <DialogButton label={`Remove ${title}`} icon={IconTrash} iconOnly>
            {(close) => (
              <FormDialog
                title="Remove this override?"
                submitLabel="Remove"
                danger
                done="Override removed."
                onSubmit={() => mutate(SetOverrideMutation, { input: { object, field } })}
                onClose={close}
              >
                The grid alone will decide who reads and changes “{title}”.
              </FormDialog>
            )}
          </DialogButton>
        </>
      )}
    </Row>
  );
}
