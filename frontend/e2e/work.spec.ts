import { expect } from "@playwright/test";
import { addDays, mondayOf } from "@/lib/days";
import { graphql } from "@/lib/graphql";
import { button, field, pick, row, submit } from "./support/acts";
import { emailOf } from "./support/arrange";
import { unique } from "./support/company";
import { test } from "./support/test";

const Today = graphql("{ viewer { today } }");
const phone = { width: 375, height: 740 };

test("leave is asked for and approved, on a phone", async ({ openAs, company }) => {
  const note = unique("A wedding");
  const monday = mondayOf(addDays((await company.ask(Today, {})).viewer.today, 400));
  const member = await openAs("member", "/leave");
  await member.setViewportSize(phone);
  await button(member, "Ask for leave").click();
  await field(member, "First day").fill(monday);
  await field(member, "Last day").fill(addDays(monday, 1));
  await field(member, "Until noon").check();
  await field(member, "Note").fill(note);
  await submit(member, "Send request");
  await expect(row(member, note)).toContainText("1.5 days");
  await expect(button(row(member, note), "Approve")).toHaveCount(0);

  const lead = await openAs("team_lead", "/leave?tab=waiting");
  await lead.setViewportSize(phone);
  await button(row(lead, note), "Approve").press("Enter");
  await expect(row(lead, note)).toHaveCount(0);
  await expect(lead.locator("main :is(li, section):focus")).toHaveCount(1);

  await member.reload();
  await expect(row(member, note)).toContainText("Approved");
});

test("time is logged on a new project, submitted, approved and counted", async ({ openAs }) => {
  const [project, work] = [unique("Atlas"), unique("Inked the coastline")];
  const admin = await openAs("admin", `/projects?search=${project}`);
  await button(admin, "Add project").click();
  await field(admin, "Name").fill(project);
  await field(admin, "Budget in hours").fill("10");
  await submit(admin, "Add project");

  const member = await openAs("member", "/time");
  await member.setViewportSize(phone);
  await button(member, "Log time").click();
  await pick(member, "Project", project);
  await field(member, "Hours").fill("a while");
  await field(member, "What you did").fill(work);
  await button(member.getByRole("dialog"), "Log time").click();
  await expect(member.getByText("Write it like 1:30")).toBeVisible();
  await field(member, "Hours").fill("90");
  await button(member.getByRole("dialog"), "Log time").click();
  await expect(member.getByText("That is more than 24 hours")).toBeVisible();
  await field(member, "Hours").fill("1:30");
  await submit(member, "Log time");
  await member.getByText("Entries one by one").click();
  await button(row(member, work), "Submit").click();
  await expect(row(member, work)).toContainText("Submitted");

  const lead = await openAs("team_lead", "/approvals");
  await button(row(lead, work), "Approve").click();
  await expect(row(lead, work)).toContainText("Approved");

  await admin.reload();
  await expect(row(admin, project)).toContainText("1.5 of 10 h approved");
});

test("an employee is added and edited, and a lost connection loses nothing typed", async ({ openAs, company }) => {
  const name = unique("Wren");
  const page = await openAs("hr_admin", `/employees?search=${name}`);
  await button(page, "Add employee").click();
  await field(page, "Name").fill(name);
  await field(page, "E-mail").fill(emailOf(name));
  await submit(page, "Add employee");

  await button(page, `Edit ${name}`).click();
  await field(page, "Job title").fill("Surveyor");
  await pick(page, "Reports to", company.signInOf("team_lead").name);
  await page.context().setOffline(true);
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText("could not be reached");
  await page.context().setOffline(false);
  await submit(page, "Save");
  await expect(row(page, name)).toContainText("Surveyor");
});
