import { readFile } from "node:fs/promises";
import { expect, type Page } from "@playwright/test";
import { graphql } from "@/lib/graphql";
import { button, choose, field, region, row, select, submit } from "./support/acts";
import { expectAccessible } from "./support/axe";
import { unique } from "./support/company";
import { addEmployee } from "./support/staff";
import { test } from "./support/test";

const Entries = graphql(`
  query ($id: ID) { timeEntries(filter: { employeeId: $id }) { nodes { date seconds description status } } }
`);
const Calendars = graphql("{ holidayCalendars { name holidays(year: 2031) { date name } } }");

async function give(page: Page, label: string, name: string, lines: string[]) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, label).click();
  await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(lines.join("\r\n")) });
}

test("a time file comes in once its dates, a column and a bad row are settled", async ({ company, openAs }) => {
  const { id, email } = await addEmployee(company);
  const project = unique("Atlas");
  const sheet = (hours: string) => [
    "Email,Project,Date,Hours,Scribbles",
    `${email},${project},03/04/2026,2,Planning`,
    `${email},${project},05/04/2026,${hours},Drawing`,
  ];
  const entries = async () => (await company.ask(Entries, { id })).timeEntries.nodes;

  const page = await openAs("owner", "/import");
  await page.getByRole("radio", { name: "Time" }).click();
  await expect(page).toHaveURL(/kind=time/);
  await expectAccessible(page);
  await give(page, "Choose a file", "hours.csv", sheet("a while"));

  await page.getByRole("radio", { name: "Day first" }).check();
  await page.getByLabel("Yes, create the projects").check();
  await choose(page, select(page, "Scribbles"), "Description");
  await choose(page, select(page, "Which status should rows without one get?"), "Approved");
  await expect(page.getByText("1 problem to settle first")).toBeVisible();
  await expect(row(region(page, "Problems"), "Row 3 · Hours")).toBeVisible();
  await expect(button(page, "Import")).toBeDisabled();
  await expectAccessible(page);

  const download = page.waitForEvent("download");
  await button(page, "Download all").click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("Row,Column,Problem\r\n3,Hours,");

  await give(page, "Replace file", "hours.csv", sheet("1:30"));
  await expect(button(page, "Import 2 time entries")).toBeEnabled();
  await expect(page.getByRole("row").filter({ hasText: "Planning" })).toContainText("Apr 3, 2026");
  expect(await entries()).toEqual([]);

  await button(page, "Import 2 time entries").click();
  await expect(page.getByText("Imported 2 time entries")).toBeVisible();
  expect((await entries()).sort((a, b) => String(a.date).localeCompare(String(b.date)))).toEqual([
    { date: "2026-04-03", seconds: 7200, description: "Planning", status: "APPROVED" },
    { date: "2026-04-05", seconds: 5400, description: "Drawing", status: "APPROVED" },
  ]);
  await page.getByRole("link", { name: "See the time entries" }).click();
  await expect(page.getByRole("tab", { name: "All entries", selected: true })).toBeVisible();
});

test("holidays go into a new calendar, without those that were unticked", async ({ company, openAs }) => {
  const event = (day: string, name: string) => [
    "BEGIN:VEVENT",
    `UID:${day}`,
    `DTSTART;VALUE=DATE:${day}`,
    `SUMMARY:${name}`,
    "END:VEVENT",
  ];
  const page = await openAs("owner", "/import?kind=holidays");
  await give(page, "Choose a file", "feed.ics", [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    ...event("20310214", "Sweethearts' Day"),
    ...event("20310501", "May Day"),
    ...event("20311003", "Unity Day"),
    "END:VCALENDAR",
  ]);

  const calendar = unique("Harbour");
  await button(page, "Add calendar").click();
  await field(page, "Name").fill(calendar);
  await submit(page, "Save");
  await expect(button(page, "Import 3 holidays")).toBeEnabled();

  await page.getByRole("checkbox", { name: "Sweethearts' Day" }).uncheck();
  await expect(page.getByRole("row").filter({ hasText: "Sweethearts' Day" })).toContainText("Left out");
  await expectAccessible(page);
  await button(page, "Import 2 holidays").click();

  await page.getByRole("link", { name: "See the holidays" }).click();
  await expect(page.getByText("Unity Day")).toBeVisible();
  expect((await company.ask(Calendars, {})).holidayCalendars.find(({ name }) => name === calendar)?.holidays).toEqual([
    { date: "2031-05-01", name: "May Day" },
    { date: "2031-10-03", name: "Unity Day" },
  ]);
});
