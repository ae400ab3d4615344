import { Checkbox, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { Form } from "@/components/Form";
import { ResumeInput } from "@/components/ResumeInput";
import { optional } from "@/lib/formValues";
import { graphql } from "@/lib/graphql";
import { type Outcome, send } from "@/lib/request";

const ApplyMutation = graphql("mutation Apply($input: ApplicationInput!) { apply(input: $input) }");

/** An applicant does not know Muster, and needs to hear that nothing was sent or lost. */
const inTheirWords: Record<string, string> = {
  RATE_LIMITED:
    "Too many applications have come in a short time, so yours was not sent. Keep this page open and try again later.",
  UNAVAILABLE: "Your application was not sent. Check your connection and try again; what you typed is still here.",
  NOT_FOUND: "This position is no longer open, so your application was not sent.",
};

type Props = { slug: string; postingId: string; consentText: string; onSent: (email: string) => void };

export function ApplicationForm({ slug, postingId, consentText, onSent }: Props) {
  const [resume, setResume] = useState<File>();
  const form = useForm({ initialValues: { fullName: "", email: "", phone: "", resumeText: "", consent: false } });

  async function apply(): Promise<Outcome> {
    const { phone, resumeText, ...required } = form.values;
    const optionals = { phone: optional(phone), resumeText: optional(resumeText), resume };
    const outcome = await send(ApplyMutation, {
      input: { organization: slug, jobPostingId: postingId, ...required, ...optionals },
    });
    const { refusal } = outcome;
    return refusal ? { refusal: { ...refusal, message: inTheirWords[refusal.code] ?? refusal.message } } : outcome;
  }

  return (
    <Form form={form} submitLabel="Send application" onSubmit={apply} onDone={() => onSent(form.values.email)}>
      <TextInput label="Full name" autoComplete="name" required {...form.getInputProps("fullName")} />
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <TextInput label="E-mail" type="email" autoComplete="email" required {...form.getInputProps("email")} />
        <TextInput label="Phone" type="tel" autoComplete="tel" {...form.getInputProps("phone")} />
      </SimpleGrid>
      <ResumeInput
        value={resume}
        error={form.errors.resume}
        onChange={(file) => {
          setResume(file ?? undefined);
          form.clearFieldError("resume");
        }}
      />
      <Textarea label="Résumé as text" placeholder="Or paste it here" rows={5} {...form.getInputProps("resumeText")} />
      <Checkbox
        label={consentText}
        required
        mt={4}
        styles={{ label: { whiteSpace: "pre-wrap" } }}
        {...form.getInputProps("consent", { type: "checkbox" })}
      />
    </Form>
  );
}
