import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { CustomInputs } from "@/components/CustomInputs";
import { FormDialog } from "@/components/Dialog";
import { UserPicker } from "@/components/pickers";
import { ResumeInput } from "@/components/ResumeInput";
import { useExpectedVersion } from "@/lib/record";
import { mutate } from "@/lib/request";
import { useRecordForm } from "@/lib/useRecordForm";
import { useCanForOthers, useCustomFields } from "@/lib/viewer";
import { type Details, hasOffer } from "./CandidateDetails";
import { nameOf, UpdateCandidateMutation } from "./candidate";

export function EditCandidateDialog({ candidate, onClose }: { candidate: Details; onClose: () => void }) {
  const expectedVersion = useExpectedVersion(candidate.version);
  const readsUsers = useCanForOthers()("User", "read");
  const [resume, setResume] = useState<File | null>();
  const { form, input, changes, writable, customInputs } = useRecordForm(
    {
      fullName: candidate.fullName ?? "",
      email: candidate.email ?? "",
      phone: candidate.phone ?? "",
      assignedToId: candidate.assignedTo?.id ?? null,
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
        mutate(UpdateCandidateMutation, {
          id: candidate.id,
          input: { ...changes(), resume },
          expectedVersion: expectedVersion(),
        })
      }
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="Name" required {...input("fullName")} />
        <UserPicker
          label="Assigned to"
          placeholder={readsUsers ? "Nobody" : "A colleague, or nobody"}
          description={readsUsers ? undefined : "Your roles let you see and choose only yourself."}
          inputWrapperOrder={["label", "input", "description", "error"]}
          {...input("assignedToId")}
        />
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
      {writable("resume") && (
        <ResumeInput kept={candidate.resume?.name} value={resume} onChange={setResume} error={form.errors.resume} />
      )}
      {writable("resumeText") && <Textarea label="Résumé as text" rows={4} {...input("resumeText")} />}
    </FormDialog>
  );
}
