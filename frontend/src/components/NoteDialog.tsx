import { Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ComponentProps } from "react";
import { optional } from "@/lib/formValues";
import type { Outcome } from "@/lib/request";
import { FormDialog } from "./Dialog";

type Props = Omit<ComponentProps<typeof FormDialog>, "form" | "onSubmit"> & {
  label: string;
  initial?: string | null;
  onSubmit: (note: string | undefined) => Promise<Outcome>;
};

/** The form of an event that keeps one optional note or reason. */
export function NoteDialog({ label, initial, onSubmit, children, ...dialog }: Props) {
  const form = useForm({ initialValues: { note: initial ?? "" } });
  return (
    <FormDialog {...dialog} form={form} onSubmit={() => onSubmit(optional(form.values.note))}>
      {children}
      <Textarea label={label} placeholder="Optional" rows={4} data-autofocus {...form.getInputProps("note")} />
    </FormDialog>
  );
}
