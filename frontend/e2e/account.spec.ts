import { expect } from "@playwright/test";
import { button, field, region, row, submit } from "./support/acts";
import { addUser, emailOf } from "./support/arrange";
import { expectAccessible } from "./support/axe";
import { unique } from "./support/company";
import { runCommand } from "./support/server";
import { test } from "./support/test";

test("anyone changes their name and e-mail, and keeps personal tokens", async ({ openAs, company, request }) => {
  const user = await addUser(company);
  const name = unique("Noor");
  const page = await openAs(user, "/profile");
  await button(page, "Change name").click();
  await field(page, "Name").fill(name);
  await submit(page, "Save");
  await button(page, "Change e-mail").click();
  await field(page, "New e-mail").fill(emailOf(name));
  await field(page, "Current password").fill(user.password);
  await submit(page, "Save");
  await expect(region(page, "Account")).toContainText(emailOf(name));

  await button(page, "New token").click();
  await field(page, "What it is for").fill("Reports");
  await button(page, "Create token").click();
  const headers = { Authorization: `Bearer ${await page.getByRole("textbox", { name: "Token" }).inputValue()}` };
  await submit(page, "Done");
  const whoAmI = async () =>
    (await request.post("/graphql", { headers, data: { query: "{ viewer { name } }" } })).text();
  expect(await whoAmI()).toContain(name);
  await button(row(page, "Reports"), "Revoke").click();
  await submit(page, "Revoke");
  expect(await whoAmI()).toContain("UNAUTHENTICATED");

  await page.goto("/platform");
  await expect(page.getByText("This page is for platform staff")).toBeVisible();
});

test("a platform admin creates an organization, visits it, joins it and switches back", async ({ openAs, company }) => {
  const user = await addUser(company);
  await runCommand("platform", "grant", "--data", company.data, "--email", user.email, "--as", "admin");
  const name = unique("Tide");
  const page = await openAs(user, "/");
  const switcher = button(page, /switch organization$/);
  const home = await switcher.innerText();
  await switcher.click();
  await page.getByRole("menuitem", { name: "All organizations" }).click();
  await button(page, "New organization").click();
  await field(page, "Name").fill(name);
  await field(page, "Owner’s name").fill(user.name);
  await field(page, "Owner’s e-mail").fill(user.email);
  await button(page, "Create organization").click();
  const link = await field(page, "Invitation link").inputValue();
  await submit(page, "Done");

  await button(row(page, name), "Enter").click();
  await field(page, "Reason").fill("Helping with the set-up");
  await button(page.getByRole("dialog"), "Enter").click();
  await expect(region(page, "Visit")).toContainText(`You are visiting ${name}`);
  await page.getByRole("link", { name: "Audit log" }).click();
  await expect(row(page, "Helping with the set-up")).toBeVisible();
  await page.goto("/platform");
  await expectAccessible(page);
  await button(page, "End visit").click();
  await expect(switcher).toHaveText(home);

  await page.goto(link);
  await page.getByLabel("Password").fill(user.password);
  await button(page, "Join").click();
  await expect(switcher).toHaveText(name);
  await switcher.click();
  await page.getByRole("menuitem", { name: home }).click();
  await expect(switcher).toHaveText(home);
  await expect(region(page, "Visit")).toHaveCount(0);
});
