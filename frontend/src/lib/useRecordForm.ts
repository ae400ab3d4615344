import { useForm } from "@mantine/form";
import { useState } from "react";
import { type CustomTexts, customChanges, customName, customText } from "./customFields";
import { changedValues } from "./formValues";
import { type Access, isHidden, isMasked, isWritable } from "./record";
import type { CustomField } from "./viewer";

type Values = Record<string, string | boolean | null>;
type Custom = { fields: CustomField[]; values?: unknown };

/**
 * A form that creates a record or, given its `access`, edits one. A masked value starts out empty,
 * so that its stand-in can never be saved over the real one.
 */
export function useRecordForm<Fields extends Values>(initialValues: Fields, access?: Access, custom?: Custom) {
  const masked = (field: string) => !!access && isMasked(access, field);
  const [opened] = useState(() => {
    const blanks = Object.keys(initialValues).filter((name) => masked(name) && initialValues[name]);
    const fields = custom?.fields ?? [];
    const texts = fields.map((field) => [
      field.key,
      masked(customName(field)) ? "" : customText(field, custom?.values),
    ]);
    return {
      fields,
      own: { ...initialValues, ...Object.fromEntries(blanks.map((name) => [name, ""])) } as Fields,
      texts: Object.fromEntries(texts) as CustomTexts,
    };
  });
  const form = useForm({ initialValues: { ...opened.own, customFields: opened.texts } });
  const writable = (field: string) => !access || isWritable(access, field);
  const withheld = (field: string) => !!access && isHidden(access, field);

  const propsOf = (path: string, field: string, type: "input" | "checkbox" = "input") => ({
    ...form.getInputProps(path, { type }),
    disabled: !writable(path),
    ...(withheld(field) && { placeholder: masked(field) ? "Masked" : "Hidden", required: false }),
  });

  return {
    form,
    writable,
    changes() {
      const { customFields, ...own } = form.getValues();
      return {
        ...changedValues(opened.own, { ...opened.own, ...own }),
        ...customChanges(opened.fields, opened.texts, customFields),
      };
    },
    /** An input's props: locked where the viewer may not write it, and marked where they may not read it. */
    input: (field: keyof Fields & string, type?: "checkbox") => propsOf(field, field.replace(/Id$/, ""), type),
    /** For `CustomInputs`: the custom fields that the viewer may read or write. */
    customInputs: opened.fields
      .filter((field) => writable(customName(field)) || !access?.hiddenFields.includes(customName(field)))
      .map((field) => ({ field, props: propsOf(customName(field), customName(field)) })),
  };
}
