import { test as base, expect, type Page } from "@playwright/test";
import { print } from "graphql";
import { type Company, demoCompany, LoginMutation } from "./company";
import { type Mailbox, startMailbox } from "./mail";
import { startServer } from "./server";

type Fixtures = {
  /** Opens a page in a browser of its own, signed in as a user, or with the demo account for a role. */
  openAs: (who: string | { email: string; password: string }, path: string) => Promise<Page>;
};

export const test = base.extend<Fixtures, { mailbox: Mailbox; company: Company }>({
  mailbox: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const mailbox = await startMailbox();
      await use(mailbox);
      await mailbox.stop();
    },
    { scope: "worker" },
  ],

  company: [
    async ({ mailbox }, use) => {
      const server = await startServer(["--demo"], {
        MUSTER_SMTP_URL: mailbox.url,
        MUSTER_MAIL_FROM: "muster@example.com",
        MUSTER_ALLOW_NETWORKS: "127.0.0.0/8",
      });
      try {
        await use(await demoCompany(server));
      } finally {
        await server.stop();
      }
    },
    { scope: "worker", timeout: 120_000 },
  ],

  baseURL: ({ company }, use) => use(company.url),

  openAs: async ({ browser, company }, use) => {
    const pages: Page[] = [];
    const faults: string[] = [];
    await use(async (who, path) => {
      const page = await browser.newPage();
      pages.push(page);
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));
      const { email, password } = typeof who === "string" ? company.signInOf(who) : who;
      await page.request.post("/graphql", {
        headers: { Origin: company.url },
        data: { query: print(LoginMutation), variables: { email, password } },
      });
      await page.goto(path);
      return page;
    });
    await Promise.all(pages.map((page) => page.close()));
    expect(faults, "uncaught errors in the page").toEqual([]);
  },
});
