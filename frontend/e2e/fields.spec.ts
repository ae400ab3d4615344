import { expect } from "@playwright/test";
import { button, choose, field, pick, region, row, select, submit } from "./support/acts";
import { addCandidate, addPosting } from "./support/arrange";
import { expectAccessible } from "./support/axe";
import { unique } from "./support/company";
import { test } from "./support/test";

test("a custom field is added, filled in, listed, and masked by an override", async ({ openAs }) => {
  const [label, project] = [unique("Client"), unique("Harbour")];
  const page = await openAs("owner", "/access/fields");
  await button(region(page, "Projects"), "Add field").click();
  await field(page, "Label").fill(label);
  await choose(page, select(page, "Holds"), "One of a list");
  await field(page, "Choices").fill("Port Authority\nCoast Guard");
  await submit(page, "Save");

  const finance = await openAs("finance_manager", `/projects?search=${project}`);
  await button(finance, "Add project").click();
  await field(finance, "Name").fill(project);
  await choose(finance, select(finance, label), "Coast Guard");
  await submit(finance, "Add project");
  await expect(row(finance, project)).toContainText(`${label}: Coast Guard`);

  await page.getByRole("link", { name: "Field overrides" }).click();
  await button(page, "New override").click();
  await pick(page, "Kind of record", "Projects");
  await choose(page, select(page, "Field"), label);
  await pick(page, "Masked for", "Finance manager");
  await page.keyboard.press("Escape");
  await expectAccessible(page);
  await submit(page, "Save");
  await expect(row(page, label)).toContainText("Masked for Finance manager");

  await finance.reload();
  await expect(row(finance, project)).toContainText(`${label}: ••• Masked`);
  await button(finance, `Edit ${project}`).click();
  await field(finance, "Billable").check();
  await submit(finance, "Save");

  await button(page, `Remove Projects: ${label}`).click();
  await submit(page, "Remove");
  await finance.reload();
  await expect(row(finance, project)).toContainText(`${label}: Coast Guard`);
});

test("a custom number goes as typed, and is refused rather than rounded", async ({ openAs }) => {
  const [label, project] = [unique("Tonnage"), unique("Quay")];
  const page = await openAs("owner", "/access/fields");
  await button(region(page, "Projects"), "Add field").click();
  await field(page, "Label").fill(label);
  await choose(page, select(page, "Holds"), "A number");
  await submit(page, "Save");

  await page.goto(`/projects?search=${project}`);
  await button(page, "Add project").click();
  await field(page, "Name").fill(project);
  await field(page, label).pressSequentially("12345678901234567.89");
  const request = page.waitForRequest((each) => !!each.postData()?.includes("createProject"));
  await button(page.getByRole("dialog"), "Add project").click();
  expect((await request).postData()).toContain('"12345678901234567.89"');
  await expect(page.getByRole("dialog")).toContainText("15 digits");
  await field(page, label).fill("1234567890123.45");
  await submit(page, "Add project");
  await expect(row(page, project)).toContainText("1,234,567,890,123.45");
});

test("a record rule blocks an edit, and “Why?” names it", async ({ openAs, company }) => {
  const candidate = await addCandidate(company, (await addPosting(company)).id);
  const name = unique("Frozen for review");
  const page = await openAs("owner", "/access/rules");
  await button(page, "New rule").click();
  await field(page, "Name").fill(name);
  await pick(page, "Kind of record", "Candidates");
  await choose(page, select(page, "Field"), /name/i);
  await choose(page, select(page, "Comparison"), "matches");
  await choose(page, select(page, "Deny"), "Edit");
  await field(page, "Value").fill("(unclosed");
  await button(page, "Save").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toBeVisible();
  await field(page, "Value").fill(`^${candidate.name}$`);
  await submit(page, "Save");

  const hr = await openAs("hr_admin", `/pipeline/${candidate.id}`);
  await button(hr, "Why? “Edit” is blocked").click();
  await expect(row(hr.getByRole("dialog"), "Refused")).toContainText(name);
  await expectAccessible(hr);

  await button(page, `Delete ${name}`).click();
  await submit(page, "Delete");
  await hr.reload();
  await expect(button(hr, "Edit")).toBeEnabled();
});
