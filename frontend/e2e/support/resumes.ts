import { truncate, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";

const pdf = (name: string, buffer: Buffer) => ({ name, mimeType: "application/pdf", buffer });

export const resume = pdf("resume.pdf", Buffer.from("%PDF-1.4\n%%EOF\n"));
export const textResume = { name: "resume.txt", mimeType: "text/plain", buffer: Buffer.from("Ten years of maps.") };
export const disguisedPicture = pdf("photo.pdf", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));

export const attach = (page: Page, file: typeof resume | string) =>
  page.locator("input[type=file]").last().setInputFiles(file);

/** Writes a PDF of 32 MB. The browser takes a file that large far sooner from disk than from memory. */
export async function writeOversized(path: string) {
  await writeFile(path, resume.buffer);
  await truncate(path, 32 * 2 ** 20);
  return path;
}
