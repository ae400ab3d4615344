import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const macChrome = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** An installed Chrome or Chromium, or else the one that comes from npm (Linux x64 only). */
export async function launchOptions(): Promise<LaunchOptions> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const installed = [...onPath, macChrome].find((path) => existsSync(path));
  const args = ["--disable-gpu", "--disable-quic"];
  if (installed) return { executablePath: installed, args };

  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The browser tests need Chrome or Chromium on PATH.");
  }
  const { default: bundled } = await import("@sparticuz/chromium");
  return { executablePath: await bundled.executablePath(), args };
}
