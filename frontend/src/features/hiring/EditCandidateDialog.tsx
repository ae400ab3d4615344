import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { CustomInputs } from "@/components/CustomInputs";
import { FormDialog } from "@/components/Dialog";
import { useExpectedVersion } from "@/lib/record";
import { mutate } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCustomFields } from "@/lib/viewer";
import { type Details, hasOffer } from "./CandidateDetails";
import { nameOf, UpdateCandidateMutation } from "./candidate";

export function EditCandidateDialog({ candidate, onClose }: { candidate: Details; onClose: () => void }) {
  const expectedVersion = useExpectedVersion(candidate.version);
  const { form, input, changes, writable, customInputs } = useRecordForm(
    {
      fullName: candidate.fullName ?? "",
      email: candidate.email ?? "",
      phone: candidate.phone ?? "",
      resumeText: candidate.resumeText ?? "",
      screeningNotes: candidate.screeningNotes ?? "",
      interviewNotes: candidate.interviewNotes ?? "",
      offeredSalary: candidate.offeredSalary ?? "",
      offeredCurrency: candidate.offeredCurrency ?? "",
      proposedStartDate: candidate.proposedStartDate ?? "",
      offerExpiryDate: candidate.offerExpiryDate ?? "",
    },
    candidate.access,
    { fields: useCustomFields("Candidate"), values: candidate.customFields },
  );
  return (
    <FormDialog
      title={`Edit ${nameOf(candidate)}`}
      wide
      form={form}
      submitLabel="Save"
      done="Saved."
      onSubmit={() =>
        mutate(UpdateCandidateMutation, { id: candidate.id, input: changes(), expectedVersion: expectedVersion() })
      }
      onClose={onClose}
    >
      <TextInput label="Name" required {...input("fullName")} />
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="E-mail" inputMode="email" required {...input("email")} />
        <TextInput label="Phone" type="tel" {...input("phone")} />
        {hasOffer(candidate) && (
          <>
            <TextInput label="Salary" type="number" step="any" {...input("offeredSalary")} />
            <TextInput label="Currency" {...input("offeredCurrency")} />
            <TextInput label="Start date" type="date" {...input("proposedStartDate")} />
            <TextInput label="Offer stands until" type="date" {...input("offerExpiryDate")} />
          </>
        )}
        <Textarea label="Screening notes" rows={3} {...input("screeningNotes")} />
        <Textarea label="Interview notes" rows={3} {...input("interviewNotes")} />
      </SimpleGrid>
      <CustomInputs inputs={customInputs} />
      {writable("resumeText") && <Textarea label="Résumé" rows={4} {...input("resumeText")} />}
    </FormDialog>
  );
}
