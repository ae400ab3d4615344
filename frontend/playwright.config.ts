import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  workers: 1,
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: "list",
  use: {
    launchOptions: await launchOptions(),
    viewport: { width: 1440, height: 900 },
    locale: "en-US",
    // Far from UTC, so that a calendar day read as an instant would show.
    timezoneId: "Pacific/Pago_Pago",
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
  },
});
