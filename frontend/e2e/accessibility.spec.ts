import { expect, type Page } from "@playwright/test";
import type { router } from "@/app/router";
import { graphql } from "@/lib/graphql";
import { button } from "./support/acts";
import { expectAccessible } from "./support/axe";
import { type Company, present } from "./support/company";
import { test } from "./support/test";

const Samples = graphql(`
  query ($email: String) {
    candidates(first: 1, orderBy: NEWEST) { nodes { id } }
    employees(filter: { search: $email }, first: 1) { nodes { id } }
    roles { id }
  }
`);

/**
 * An address for every route. A route that is missing here fails the type check.
 * Pages behind a link with a token or a setting are checked in that state by their own specs.
 */
async function addresses({ ask, signInOf }: Company): Promise<Record<keyof typeof router.routesByPath, string>> {
  const { candidates, employees, roles } = await ask(Samples, { email: signInOf("team_lead").email });
  return {
    "/inbox": "/inbox",
    "/": "/",
    "/approvals": "/approvals",
    "/pipeline": "/pipeline",
    "/pipeline/postings": "/pipeline/postings",
    "/pipeline/reports": "/pipeline/reports",
    "/pipeline/settings": "/pipeline/settings",
    "/pipeline/$id": `/pipeline/${present(candidates.nodes[0]).id}`,
    "/leave": "/leave",
    "/calendar": "/calendar",
    "/leave-settings": "/leave-settings",
    "/time": "/time",
    "/expenses": "/expenses",
    "/employees": "/employees",
    "/employees/$id": `/employees/${present(employees.nodes[0]).id}`,
    "/projects": "/projects",
    // Filtered, because axe takes many seconds over a thousand alike cells or rows.
    "/access": "/access?search=leave+requests+read",
    "/audit": "/audit?kind=JobPosting",
    "/access/overrides": "/access/overrides",
    "/access/rules": "/access/rules",
    "/access/fields": "/access/fields",
    "/access/yaml": "/access/yaml",
    "/lifecycles": "/lifecycles",
    "/check": "/check?tab=record&kind=TimeEntry",
    "/roles": "/roles",
    "/roles/$id": `/roles/${present(roles[0]).id}`,
    "/users": "/users",
    "/keys": "/keys",
    "/deliveries": "/deliveries",
    "/import": "/import",
    "/settings": "/settings",
    "/platform": "/platform",
    "/profile": "/profile",
    "/$": "/nowhere",
    "/setup": "/setup",
    "/invite": "/invite",
    "/forgot": "/forgot",
    "/reset": "/reset",
    "/careers/$slug": "/careers/nobody",
    "/kiosk": "/kiosk",
  };
}

/** Moves within the app, as a link does, which is far quicker than loading it again. */
async function visit(page: Page, address: string) {
  const heading = present(await page.locator("h1").elementHandle());
  await page.evaluate((to) => history.pushState({}, "", to), address);
  await heading.waitForElementState("hidden");
}

const looks = [
  { name: "light, on a desktop", colorScheme: "light", viewport: { width: 1440, height: 900 } },
  { name: "dark, on a phone", colorScheme: "dark", viewport: { width: 375, height: 740 } },
] as const;

for (const { name, colorScheme, viewport } of looks) {
  test.describe(name, () => {
    test.use({ colorScheme, viewport });

    test("every page passes axe and fits the window", async ({ openAs, company, page: signedOut }) => {
      test.slow();
      await signedOut.goto("/");
      await expectAccessible(signedOut);

      const page = await openAs("owner", "/leave");
      await button(page, "File for someone").click();
      await expectAccessible(page);

      for (const address of Object.values(await addresses(company))) {
        await visit(page, address);
        await expectAccessible(page);
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), address).toBe(viewport.width);
      }
    });
  });
}
