import { Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ResultOf } from "gql.tada";
import { FormDialog } from "@/components/Dialog";
import { Notice } from "@/components/Notice";
import { formatCount } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { mutate, type Outcome } from "@/lib/request";
import { nameOf } from "./candidate";

export const ErasableFields = graphql(`
  fragment ErasableFields on Candidate { id status fullName otherApplications { id } }
`);

const EraseMutation = graphql("mutation EraseCandidate($id: ID!) { eraseCandidate(id: $id) }");

const word = "erase";

export function EraseDialog({
  candidate,
  onClose,
}: {
  candidate: ResultOf<typeof ErasableFields>;
  onClose: () => void;
}) {
  const form = useForm({ initialValues: { confirmation: "" } });
  const others = candidate.otherApplications.length;

  async function erase(): Promise<Outcome> {
    if (form.values.confirmation.trim().toLowerCase() === word) return mutate(EraseMutation, { id: candidate.id });
    return { refusal: { code: "UNCONFIRMED", field: "confirmation", message: `Type “${word}” to go on.` } };
  }

  return (
    <FormDialog
      title={`Erase ${nameOf(candidate)}?`}
      form={form}
      submitLabel="Erase for good"
      danger
      done="The candidate is erased."
      onSubmit={erase}
      onClose={onClose}
    >
      <Notice color="red" icon={IconAlertTriangle} title="Nobody can undo this">
        Their name, contact details, résumé and notes are removed from this application, the audit log, everyone’s inbox
        and the list of deliveries.
      </Notice>
      <Text>
        The application still counts in reports, without a name.
        {candidate.status === "HIRED" && " Their employee record stays."}
        {!["HIRED", "REJECTED"].includes(candidate.status) && " It stays at its stage until you reject it."}
        {others > 0 && ` They have ${formatCount(others, "other application")}, which this does not erase.`}
      </Text>
      <TextInput
        label={`Type “${word}” to confirm`}
        autoComplete="off"
        autoCapitalize="none"
        data-autofocus
        {...form.getInputProps("confirmation")}
      />
    </FormDialog>
  );
}
