import { expect } from "@playwright/test";
import { settled } from "./support/acts";
import { test } from "./support/test";

test("the first screen needs under 250 kB of script, as it is sent", async ({ openAs }) => {
  const page = await openAs("owner", "/");
  await settled(page);
  const sizes = await page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => name.endsWith(".js"))
      .map(({ encodedBodySize }) => encodedBodySize),
  );
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  expect(bytes).toBeGreaterThan(150_000);
  expect(bytes).toBeLessThan(250_000);
});
