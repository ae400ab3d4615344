import { expect } from "@playwright/test";
import { button, field, region, row, submit } from "./support/acts";
import { addCandidate, addPosting, emailOf } from "./support/arrange";
import { expectAccessible } from "./support/axe";
import { present } from "./support/company";
import { attach, disguisedPicture, resume, textResume } from "./support/resumes";
import { test } from "./support/test";

test("a résumé file is added, replaced and removed, and a second application points to the first", async ({
  openAs,
  company,
}) => {
  const [first, second] = [await addPosting(company), await addPosting(company)];
  const { name } = await addCandidate(company, first.id);
  const page = await openAs("hr_admin", second.board);
  await button(page, "Add candidate").click();
  await field(page, "Name").fill(name);
  await field(page, "E-mail").fill(emailOf(name).toUpperCase());
  await attach(page, disguisedPicture);
  await button(page.getByRole("dialog"), "Add candidate").click();
  await expect(button(page, "Résumé file")).toHaveAccessibleDescription(/PDF/);
  await attach(page, resume);
  await submit(page, "Add candidate");

  await page.getByRole("link", { name }).click();
  const panel = region(page, "Résumé");
  await expect(panel.getByRole("link")).toHaveText(resume.name);
  await expectAccessible(page);
  await attach(page, disguisedPicture);
  await expect(panel.getByRole("alert")).toContainText(/photo\.pdf.*PDF/);
  await attach(page, textResume);
  await expect(panel.getByRole("link")).toHaveText(textResume.name);
  await button(panel, "Remove the file").click();
  await submit(page, "Remove");
  await expect(panel).toContainText("No résumé yet.");

  await page.getByRole("link", { name: first.title }).click();
  await expect(region(page, "Other applications with this e-mail")).toContainText(second.title);
});

test("erasing takes a typed confirmation and the right to, and leaves no name", async ({ openAs, company }) => {
  const { id, name } = await addCandidate(company, (await addPosting(company)).id, { events: ["screen"] });
  const onlooker = await openAs("viewer", `/pipeline/${id}`);
  await expect(region(onlooker, "History")).toBeVisible();
  await expect(button(onlooker, "Erase…")).toBeHidden();

  const page = await openAs("owner", `/pipeline/${id}`);
  await button(page, "Erase…").click();
  await button(page, "Erase for good").click();
  await expect(field(page, "to confirm")).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page);
  await field(page, "to confirm").fill("erase");
  await submit(page, "Erase for good");
  await expect(page.getByText("This person was erased")).toBeVisible();
  await expect(page.locator("body")).not.toContainText(name);
  await expect(page.locator("body")).not.toContainText(emailOf(name));
});

test("mouse and keyboard reorder a column, for those who may", async ({ openAs, company }) => {
  const posting = await addPosting(company);
  const add = async () => (await addCandidate(company, posting.id)).name;
  const [c, b, a] = [await add(), await add(), await add()];
  const page = await openAs("hr_admin", posting.board);
  const order = region(page, "Applied").getByRole("link");
  await expect(order).toHaveText([a, b, c]);

  const last = present(await row(page, c).boundingBox());
  await row(page, a).hover();
  await page.mouse.down();
  await page.mouse.move(last.x + last.width / 2, last.y + last.height / 2, { steps: 8 });
  await expect(page.getByText(`${a} is below ${c}.`)).toBeAttached();
  await page.mouse.up();
  await expect(order).toHaveText([b, c, a]);

  await button(page, `Move ${a}`).press("Space");
  await expect(page.getByText(`${a} is in the same place.`)).toBeAttached();
  for (const other of [c, b]) {
    await page.keyboard.press("ArrowUp");
    await expect(page.getByText(`${a} is above ${other}.`)).toBeAttached();
  }
  await page.keyboard.press("Space");
  await expect(order).toHaveText([a, b, c]);
  await expect(button(page, `Move ${a}`)).toBeFocused();

  const onlooker = await openAs("viewer", posting.board);
  await expect(region(onlooker, "Applied").getByRole("link")).toHaveText([a, b, c]);
  await button(onlooker, `Move ${a}`).press("Space");
  await onlooker.keyboard.press("ArrowDown");
  await onlooker.keyboard.press("Space");
  await expect(onlooker.getByText(`Dropped ${a} on Applied.`)).toBeAttached();
});

test("a retention period is set and cleared", async ({ openAs }) => {
  const page = await openAs("owner", "/pipeline/settings");
  await button(page, "Change…").click();
  await field(page, "Days after").fill("3000");
  await submit(page, "Save");
  await expect(region(page, "Retention")).toContainText("erased 3,000 days after");
  await button(page, "Change…").click();
  await field(page, "Days after").clear();
  await submit(page, "Save");
  await expect(region(page, "Retention")).toContainText("kept until someone erases them");
});
