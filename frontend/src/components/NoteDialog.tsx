import { Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ComponentProps } from "react";
import { optional } from "@/lib/formValues";
import { useExpectedVersion } from "@/lib/record";
import type { Outcome } from "@/lib/request";
import { FormDialog } from "./Dialog";

type Props = Omit<ComponentProps<typeof FormDialog>, "form" | "onSubmit"> & {
  label: string;
  initial?: string | null;
  /** The record's present version. `onSubmit` is given the one that the form opened on. */
  version?: number;
  onSubmit: (note: string | undefined, expectedVersion: number | undefined) => Promise<Outcome>;
};

/** The form of an event that keeps one optional note or reason. */
export function NoteDialog({ label, initial, version, onSubmit, children, ...dialog }: Props) {
  const form = useForm({ initialValues: { note: initial ?? "" } });
  const expectedVersion = useExpectedVersion(version);
  return (
    <FormDialog {...dialog} form={form} onSubmit={() => onSubmit(optional(form.values.note), expectedVersion())}>
      {children}
      <Textarea label={label} placeholder="Optional" rows={4} data-autofocus {...form.getInputProps("note")} />
    </FormDialog>
  );
}
