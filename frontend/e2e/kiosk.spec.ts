import { expect, type Page } from "@playwright/test";
import { graphql } from "@/lib/graphql";
import { button, choose, field, row, submit } from "./support/acts";
import { expectAccessible } from "./support/axe";
import { unique } from "./support/company";
import { test } from "./support/test";
import { addWorker } from "./support/work";

const SetBadge = graphql("mutation ($input: BadgeInput!) { setBadge(input: $input) { id } }");

const sign = (page: Page) => page.getByRole("heading", { level: 1 });

async function scan(page: Page, code: string) {
  await page.keyboard.type(code);
  await page.keyboard.press("Enter");
}

test("a device is set up from its link, clocks a badge in, and tells of every trouble", async ({
  openAs,
  company,
  page,
}) => {
  const { employeeId, projectId } = await addWorker(company);
  const [code, name] = [unique("badge"), unique("Front door")];
  await company.ask(SetBadge, { input: { employeeId, projectId, code } });

  const owner = await openAs("owner", "/keys");
  await button(owner, "New key").click();
  await field(owner, "Name").fill(name);
  await field(owner, "A device").check();
  await choose(owner, field(owner, "Roles"), "Kiosk");
  await field(owner, "Name").click();
  await button(owner, "Create key").click();
  const link = await field(owner, "Kiosk link").inputValue();
  await button(owner, "Done").click();

  await page.clock.install();
  await page.goto(link);
  await expect(sign(page)).toHaveText("Scan your badge");
  await expect(page).toHaveURL("/kiosk");
  await page.reload();
  await sign(page).click();
  await scan(page, code);
  await expect(sign(page)).toHaveText("Clocked in");
  await expectAccessible(page);
  await scan(page, code);
  await expect(sign(page)).toHaveText("Already clocked in");
  await scan(page, "no such badge");
  await expect(sign(page)).toHaveText("Not recorded");
  await page.clock.fastForward(13_000);
  await expect(sign(page)).toHaveText("Scan your badge");

  await page.context().setOffline(true);
  await expect(sign(page)).toHaveText("Muster cannot be reached");
  await page.context().setOffline(false);
  await expect(sign(page)).toHaveText("Scan your badge");

  await button(row(owner, name), "Revoke").click();
  await submit(owner, "Revoke");
  await scan(page, code);
  await expect(sign(page)).toHaveText("This time clock is disconnected");
});

test("the kiosk borrows nothing from someone who is signed in", async ({ openAs }) => {
  const page = await openAs("owner", "/kiosk");
  await expect(sign(page)).toHaveText("Set up this time clock");
  await page.getByLabel("Link or token").fill("not a token");
  await button(page, "Connect").click();
  await expect(page.getByRole("alert")).toContainText("not a device's link or token");
  await expectAccessible(page);
});
