import { Box, TextInput } from "@mantine/core";
import { useState } from "react";
import { Form } from "@/components/Form";
import type { Outcome } from "@/lib/request";

const unusable = { code: "INVALID_INPUT", message: "That is not a device's link or token, or it has ended." };

export function ConnectForm({ onConnect }: { onConnect: (text: string) => Promise<Outcome> }) {
  const [text, setText] = useState("");

  async function connect() {
    const outcome = await onConnect(text);
    return outcome.refusal?.code === "UNAUTHENTICATED" ? { refusal: unusable } : outcome;
  }

  return (
    <Box w="100%" maw={380}>
      <Form submitLabel="Connect" onSubmit={connect}>
        <TextInput
          label="Link or token"
          required
          autoComplete="off"
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </Form>
    </Box>
  );
}
