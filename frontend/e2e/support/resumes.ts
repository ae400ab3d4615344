import type { Page } from "@playwright/test";

const pdf = (name: string, buffer: Buffer) => ({ name, mimeType: "application/pdf", buffer });

export const resume = pdf("resume.pdf", Buffer.from("%PDF-1.4\n%%EOF\n"));
export const textResume = { name: "resume.txt", mimeType: "text/plain", buffer: Buffer.from("Ten years of maps.") };
export const disguisedPicture = pdf("photo.pdf", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));
export const oversized = () => pdf("portfolio.pdf", Buffer.concat([resume.buffer], 32 * 2 ** 20));

export const attach = (page: Page, file: typeof resume) => page.locator("input[type=file]").last().setInputFiles(file);
