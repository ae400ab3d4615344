import { test as bare, expect } from "@playwright/test";
import { button, field, region, row, select, signIn, submit } from "./support/acts";
import { addUser, emailOf } from "./support/arrange";
import { expectAccessible } from "./support/axe";
import { unique } from "./support/company";
import { startServer } from "./support/server";
import { AddEmployee } from "./support/staff";
import { test } from "./support/test";

bare("the setup link works once, and its owner is led through the first steps", async ({ page }) => {
  const server = await startServer();
  try {
    await page.goto(server.url);
    await expect(page.getByRole("heading", { name: "Muster is not set up yet" })).toBeVisible();

    const link = server.url + (await server.printed(/(\/setup\?token=\S+)\s/));
    await page.goto(link);
    await page.getByLabel("Organization").fill("Tide & Timber");
    await expect(page.getByLabel("Short name")).toHaveValue("tide-timber");
    await page.getByLabel("Your name").fill("Ines Duarte");
    await page.getByLabel("E-mail").fill("ines@example.com");
    await page.getByLabel("Password").fill(unique("a long password"));
    await expectAccessible(page);
    await button(page, "Create organization").click();
    await expect(page.getByRole("heading", { name: "Hello, Ines" })).toBeVisible();

    const steps = region(page, "First steps");
    await button(steps, "Add me").click();
    await submit(page, "Add employee");
    await expect(row(steps, "Add yourself").getByRole("img", { name: "Done" })).toBeVisible();
    await expect(row(steps, "public holidays").getByRole("img", { name: "To do" })).toBeVisible();
    await expectAccessible(page);
    await steps.getByRole("link", { name: "Holidays" }).click();
    await button(page, "Add calendar").click();
    await field(page, "Name").fill("Lisbon");
    await submit(page, "Save");
    await expect(select(page, "Calendar")).toHaveValue("Lisbon (default)");
    await page.getByRole("link", { name: "Home" }).click();
    await button(steps, "Hide").click();
    await expect(steps).toBeHidden();

    await page.goto(`${server.url}/pipeline`);
    await button(page, "Add candidate").click();
    await expect(page.getByText("Add a posting first")).toBeVisible();
    await page.getByRole("link", { name: "Go to postings" }).click();
    await expect(button(page, "Add posting")).toBeVisible();

    await page.goto(link);
    await expect(page.getByRole("heading", { name: "Muster is already set up" })).toBeVisible();
    await expect(page.getByRole("link", { name: "Go to sign-in" })).toBeVisible();
  } finally {
    await server.stop();
  }
});

test("an invitation's link works once", async ({ openAs, page }) => {
  const name = unique("Kai");
  const admin = await openAs("admin", "/users");
  await button(admin, "Invite").click();
  await field(admin, "Name").fill(name);
  await field(admin, "E-mail").fill(emailOf(name));
  await button(admin, "Create invitation").click();
  const link = await field(admin, "Invitation link").inputValue();

  await page.goto(link);
  await page.getByLabel("Password").fill(unique("a long password"));
  await expectAccessible(page);
  await button(page, "Join").click();
  await expect(page.getByRole("heading", { name: "Hello, Kai" })).toBeVisible();

  await page.goto(link);
  await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();
});

test("an employee is invited from their own page", async ({ openAs, company }) => {
  const name = unique("Noa");
  const input = { fullName: name, email: emailOf(name), startDate: "2020-01-01" };
  const { createEmployee } = await company.ask(AddEmployee, { input });
  const page = await openAs("admin", `/employees/${createEmployee?.id}`);
  await button(page, "Invite").click();
  await expect(field(page, "E-mail")).toHaveValue(input.email);
  await expect(page.getByRole("dialog").getByText("Member", { exact: true })).toBeVisible();
  await button(page, "Create invitation").click();
  await expect(field(page, "Invitation link")).toHaveValue(/\/invite\?token=/);
  await expect(page.getByText("Nobody signs in as this employee")).toHaveCount(0);
});

test("after a password change only the new one signs in", async ({ page, company }) => {
  const user = await addUser(company);
  const password = unique("second password");
  await page.goto("/profile");
  await signIn(page, user);
  await page.getByLabel("Current password").fill(user.password);
  await page.getByLabel("New password").fill(password);
  await button(page, "Change password").click();
  await expect(page.getByText("Password changed.")).toBeVisible();
  expect(await page.evaluate(() => document.cookie + JSON.stringify(localStorage))).not.toContain("eyJ");

  await button(page, "Sign out").click();
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
  await signIn(page, user);
  await expect(page.getByRole("alert")).toBeVisible();
  await signIn(page, { ...user, password });
  await expect(page.getByRole("heading", { name: "Hello, Sam" })).toBeVisible();
});
