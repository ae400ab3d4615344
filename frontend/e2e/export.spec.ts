import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { button } from "./support/acts";
import { expectAccessible } from "./support/axe";
import { test } from "./support/test";

test("a list is exported with its filters, in a style that is remembered", async ({ openAs }) => {
  const page = await openAs("finance_manager", "/time?tab=all&state=approved");
  const dialog = page.getByRole("dialog");
  await button(page, "Export").click();
  await dialog.getByText("CSV").click();
  await expect(dialog.getByRole("radio", { name: "Point" })).toBeChecked();
  await dialog.getByText("Semicolon").click();
  await dialog.getByText("Comma (7,5)").click();
  await expectAccessible(page);
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  expect(file.suggestedFilename()).toMatch(/^time-entries-[\d-]+\.csv$/);
  const [header, ...lines] = (await readFile(await file.path(), "utf8")).trimEnd().split("\r\n");
  expect(header).toMatch(/^\ufeffDate;Employee;/);
  expect(lines.length).toBeGreaterThan(0);
  for (const line of lines) expect(line).toMatch(/;\d+,\d\d;.*;Approved;/);

  await page.reload();
  await button(page, "Export").click();
  await expect(dialog.getByRole("radio", { name: "Semicolon" })).toBeChecked();

  const member = await openAs("member", "about:blank");
  await Promise.all([
    member.waitForResponse((response) => !!response.request().postData()?.includes("query Exports")),
    member.goto("/time?tab=all"),
  ]);
  await expect(member.getByRole("listitem").first()).toBeVisible();
  await expect(button(member, "Export")).toHaveCount(0);
});

test("a refused export shows its reason", async ({ openAs }) => {
  const page = await openAs("hr_admin", "/employees?department=nonsense");
  await button(page, "Export").click();
  await button(page, "Download").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("departmentId is not the id");
});
