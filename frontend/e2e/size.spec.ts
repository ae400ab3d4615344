import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { settled } from "./support/acts";
import { test } from "./support/test";

test("the first screen needs under 250 kB of compressed script", async ({ openAs }) => {
  const page = await openAs("owner", "/");
  await settled(page);
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  let bytes = 0;
  for (const url of new Set(loaded.filter((url) => url.endsWith(".js")))) {
    bytes += gzipSync(await (await page.request.get(url)).body()).length;
  }
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(250_000);
});
