import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { button, field, pick, region, row, submit } from "./support/acts";
import { expectAccessible } from "./support/axe";
import { unique } from "./support/company";
import { test } from "./support/test";
import { addWorker } from "./support/work";

const receipt = { name: "hotel.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.4\n%%EOF\n") };

test("an expense needs its receipt above the limit, and is approved, totalled and paid", async ({
  openAs,
  company,
}) => {
  const finance = await openAs("finance_manager", "/expenses?tab=limits");
  await button(finance, "Set a limit").click();
  await pick(finance, "Currency", "NOK");
  await field(finance, "Needed above").fill("100");
  await submit(finance, "Save");

  const [worker, purpose] = [await addWorker(company), unique("Hotel")];
  const page = await openAs(worker, "/expenses");
  await page.setViewportSize({ width: 375, height: 740 });
  await button(page, "Add expense").click();
  await field(page, "Amount").fill("120,50");
  await pick(page, "Currency", "NOK");
  await field(page, "What it was for").fill(purpose);
  await expectAccessible(page);
  await submit(page, "Save draft");
  await expect(button(row(page, purpose), "Submit")).toBeDisabled();

  await button(row(page, purpose), "Edit").click();
  await page.locator("input[type=file]").setInputFiles({ ...receipt, buffer: Buffer.from("<html></html>") });
  await button(page, "Save").click();
  await expect(page.getByRole("dialog").getByText(/PDF/).and(page.locator("[id$=error]"))).toBeVisible();
  await page.locator("input[type=file]").setInputFiles(receipt);
  await submit(page, "Save");
  await button(row(page, purpose), "Submit").click();
  await expect(row(page, purpose)).toContainText("Submitted");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await finance.goto("/approvals?kind=Expense");
  const [download] = await Promise.all([
    finance.waitForEvent("download"),
    row(finance, purpose).getByRole("link").click(),
  ]);
  expect(await readFile(await download.path())).toEqual(receipt.buffer);
  await button(row(finance, purpose), "Approve").click();
  await expect(row(finance, purpose)).toContainText("Approved");

  await finance.goto(`/expenses?tab=all&employee=${worker.employeeId}`);
  await expect(region(finance, "Totals, without rejected expenses")).toContainText(/1 expense in NOK.*120\.50/);
  await expectAccessible(finance);
  await finance.getByRole("tab", { name: "To pay" }).click();
  await row(finance, purpose).getByRole("checkbox").check();
  await button(finance, "Mark as paid (1)").click();
  await expect(row(finance, purpose)).toContainText("Paid");
});

test("a draft is deleted", async ({ openAs, company }) => {
  const page = await openAs(await addWorker(company), "/expenses");
  await button(page, "Add expense").click();
  await field(page, "Amount").fill("5");
  await submit(page, "Save draft");
  await button(page, "Delete").click();
  await submit(page, "Delete");
  await expect(page.getByText("No expenses yet")).toBeVisible();
});

test("an expense whose answer is lost on the way is saved once", async ({ openAs, company }) => {
  const [page, purpose] = [await openAs(await addWorker(company), "/expenses"), unique("Taxi")];
  let sent = 0;
  await page.route("/graphql", async (route) => {
    if (!route.request().postData()?.includes("createExpense") || sent++ > 0) return route.continue();
    await route.fetch();
    await route.abort();
  });
  await button(page, "Add expense").click();
  await field(page, "Amount").fill("12");
  await pick(page, "Currency", "NOK");
  await field(page, "What it was for").fill(purpose);
  await submit(page, "Save draft");
  await expect(row(page, purpose)).toHaveCount(1);
  expect(sent).toBe(2);
});
