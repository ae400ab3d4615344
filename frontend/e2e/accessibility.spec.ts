import { expect } from "@playwright/test";
import { button, region } from "./support/acts";
import { expectAccessible } from "./support/axe";
import { test } from "./support/test";

// The grid is filtered because axe takes many seconds over a thousand alike cells.
const paths = [
  "/",
  "/pipeline",
  "/pipeline/postings",
  "/pipeline/reports",
  "/pipeline/settings",
  "/lifecycles",
  "/leave",
  "/calendar",
  "/leave-settings",
  "/time",
  "/employees",
  "/projects",
  "/access?search=leave",
  "/access/overrides",
  "/access/rules",
  "/access/fields",
  "/access/yaml",
  "/check?tab=record&kind=TimeEntry",
  "/roles",
  "/users",
  "/keys",
  "/import",
  "/audit?kind=JobPosting",
  "/deliveries",
  "/settings",
  "/profile",
];

const looks = [
  { name: "light, on a desktop", colorScheme: "light", viewport: { width: 1440, height: 900 } },
  { name: "dark, on a phone", colorScheme: "dark", viewport: { width: 375, height: 740 } },
] as const;

for (const { name, colorScheme, viewport } of looks) {
  test.describe(name, () => {
    test.use({ colorScheme, viewport });

    test("the main pages pass axe and fit the window", async ({ openAs, page: signedOut }) => {
      test.slow();
      await signedOut.goto("/");
      await expectAccessible(signedOut);

      const page = await openAs("owner", "/");
      for (const path of paths) {
        await page.goto(path);
        await expectAccessible(page);
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(viewport.width);
      }

      await page.goto("/pipeline");
      await region(page, "Offer").getByRole("link").first().click();
      await expect(region(page, "History")).toBeVisible();
      await expectAccessible(page);

      await page.goto("/leave");
      await button(page, "File for someone").click();
      await expectAccessible(page);
    });
  });
}
