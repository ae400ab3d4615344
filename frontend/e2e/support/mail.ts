import { EventEmitter, once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

export type Message = { to: string[]; subject: string; text: string };

export type Mailbox = Awaited<ReturnType<typeof startMailbox>>;

/** A real SMTP listener on a free loopback port, which keeps whatever it is sent. */
export async function startMailbox() {
  const messages: Message[] = [];
  const arrivals = new EventEmitter();
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope }, accept) {
      const { subject = "", text = "" } = await PostalMime.parse(await buffer(stream));
      messages.push({ to: envelope.rcptTo.map(({ address }) => address), subject, text });
      arrivals.emit("message");
      accept();
    },
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");

  /** Waits for a message to the address, with a subject or text that matches. It may have come already. */
  async function messageTo(address: string, about = /(?:)/): Promise<Message> {
    const signal = AbortSignal.timeout(20_000);
    for (;;) {
      const found = messages.find(({ to, subject, text }) => to.includes(address) && about.test(`${subject}\n${text}`));
      if (found) return found;
      await once(arrivals, "message", { signal }).catch(() => {
        throw new Error(`No mail to ${address} matched ${about}.`);
      });
    }
  }

  return {
    url: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`,
    messages,
    messageTo,
    stop: () => new Promise<void>((closed) => smtp.close(closed)),
  };
}
