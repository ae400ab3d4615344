import { formatSize } from "@/lib/format";
import { notifyRefused } from "@/lib/notify";
import type { Kind } from "./kinds";

const maxBytes = 25 * 2 ** 20;

/** What the file chooser suggests. The server decides, by content, and tells what to do with an old .xls. */
export const endingsFor = ({ name }: Kind) => `.csv,.tsv,.txt,.xlsx,.xls${name === "HOLIDAYS" ? ",.ics" : ""}`;

/** Hands on a copy, so that what is imported is what was reviewed, even if the file is saved again meanwhile. */
export async function takeFile(file: File | null | undefined, onTaken: (copy: File) => void) {
  if (!file) return;
  if (file.size > maxBytes) {
    return notifyRefused(`${file.name} is too large`, `The limit is ${formatSize(maxBytes)}. Split it into parts.`);
  }
  const content = await file.arrayBuffer().catch(() => undefined);
  if (content) onTaken(new File([content], file.name, { type: file.type }));
  else notifyRefused(`${file.name} could not be read`, "Choose a file, not a folder, that is saved on this device.");
}
