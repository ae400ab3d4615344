import { Alert, Button, Group, Stack } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { type ReactNode, type SubmitEvent, useState } from "react";
import type { Outcome } from "@/lib/request";
import classes from "./Form.module.css";

export type FormProps = {
  /** A refusal that names one of its fields is shown at that field. */
  form?: Pick<UseFormReturnType<Record<string, unknown>>, "setErrors"> & { getValues: () => object };
  submitLabel: string;
  danger?: boolean;
  /** Keeps a lone button from filling the width. */
  compact?: boolean;
  onSubmit: () => Promise<Outcome>;
  onDone?: () => void;
  onCancel?: () => void;
  /** Another way to go on, at the start of the buttons. */
  aside?: ReactNode;
  children?: ReactNode;
};

/** A form that the server validates. What was typed stays when it refuses. */
export function Form({ form, submitLabel, danger, compact, onSubmit, onDone, onCancel, aside, children }: FormProps) {
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();

  async function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (busy) return;
    const element = event.currentTarget;
    setBusy(true);
    setProblem(undefined);
    form?.setErrors({});
    const { refusal } = await onSubmit();
    setBusy(false);
    if (!refusal) return onDone?.();

    const input = refusal.field && element.querySelector<HTMLElement>(`[data-path="${CSS.escape(refusal.field)}"]`);
    if (!form || !refusal.field || !input) return setProblem(refusal.message);
    form.setErrors({ [refusal.field]: refusal.message });
    input.focus();
  }

  return (
    <form onSubmit={submit}>
      <Stack gap="sm">
        {children}
        <Stack gap="sm" className={classes.foot}>
          {problem && <Alert color="red">{problem}</Alert>}
          <Group justify="flex-end" gap="xs" mt={6} grow={!onCancel && !compact}>
            {aside}
            {onCancel && (
              <Button variant="default" onClick={onCancel}>
                Cancel
              </Button>
            )}
            <Button type="submit" color={danger ? "red.9" : undefined} loading={busy}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </Stack>
    </form>
  );
}
