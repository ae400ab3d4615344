import { useForm } from "@mantine/form";
import { useState } from "react";
import { changedValues } from "./formValues";
import { type Access, isHidden, isWritable } from "./record";

type Values = Record<string, string | boolean | null>;

/** A form that creates a record or, given its `access`, edits one. */
export function useRecordForm<Fields extends Values>(initialValues: Fields, access?: Access) {
  const [opened] = useState(initialValues);
  const form = useForm({ initialValues });
  const writable = (field: keyof Fields & string) => !access || isWritable(access, field);
  return {
    form,
    writable,
    changes: () => changedValues(opened, form.getValues()),
    /** An input's props: locked where the viewer may not write it, and marked where they may not read it. */
    input: (field: keyof Fields & string, type: "input" | "checkbox" = "input") => ({
      ...form.getInputProps(field, { type }),
      disabled: !writable(field),
      ...(access && isHidden(access, field.replace(/Id$/, "")) && { placeholder: "Hidden", required: false }),
    }),
  };
}
