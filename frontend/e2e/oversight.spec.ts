import { expect } from "@playwright/test";
import { addDays } from "@/lib/days";
import { graphql } from "@/lib/graphql";
import { button, choose, field, pick, region, row, select, submit } from "./support/acts";
import { addCandidate, addHolder, addPosting, addUser } from "./support/arrange";
import { expectAccessible } from "./support/axe";
import { present, unique } from "./support/company";
import { test } from "./support/test";

const Pending = graphql("{ viewer { today } leaveRequests(filter: { status: PENDING }, first: 1) { nodes { id } } }");
const AddKey = graphql("mutation ($input: ApiKeyInput!) { createApiKey(input: $input) { token } }");

test("a person's access is shown now, and as it was before they had any", async ({ openAs, company }) => {
  const { user, role } = await addHolder(company, "Project read");
  const { today } = (await company.ask(Pending, {})).viewer;
  const page = await openAs("admin", "/check");
  await select(page, "Person").fill(user.name);
  await page.getByRole("option", { name: user.name }).click();
  await expect(region(page, "Access now")).toContainText(role);
  await expect(region(page, "Access now")).toContainText("Projects");
  await expectAccessible(page);

  await page.getByLabel("On a past day").fill(addDays(today, -3));
  await expect(page.getByText("No access to anything")).toBeVisible();
});

test("who can approve a request is listed, with the steps for each", async ({ openAs, company }) => {
  const { id } = present((await company.ask(Pending, {})).leaveRequests.nodes[0]);
  const page = await openAs("admin", `/check?tab=record&kind=LeaveRequest&record=${id}`);
  await expect(select(page, "Record")).toHaveValue(/ · /);
  await choose(page, select(page, "Action"), "Approve");
  const deciders = region(page, "Who can now");
  await button(deciders, company.signInOf("owner").name).click();
  await expect(deciders).not.toContainText(company.signInOf("viewer").name);
  await expect(row(region(page, "Step by step"), "Access grid")).toContainText(/Passed.*owner/i);
  await expectAccessible(page);
});

test("where the state is why nobody can, the moment before it changed is offered", async ({ openAs, company }) => {
  const { id } = await addCandidate(company, (await addPosting(company)).id, { events: ["screen"] });
  const page = await openAs("admin", `/check?tab=record&kind=Candidate&record=${id}&action=screen`);
  await expect(region(page, "Who can now")).toContainText(/Nobody.*“Screen” is not possible in that state/);
  await expectAccessible(page);
  await button(page, /^Just before it became/).click();
  await expect(page.getByRole("region", { name: "Who could on" })).toContainText(company.signInOf("owner").name);
});

test("keys are among those who can, and hidden names are explained", async ({ openAs, company }) => {
  const { id } = await addCandidate(company, (await addPosting(company)).id);
  const { user, roleId } = await addHolder(company, "View access_check", "Policy read", "Candidate read");
  const name = unique("careers_site");
  await company.ask(AddKey, { input: { name, roleIds: [roleId] } });
  const path = `/check?tab=record&kind=Candidate&record=${id}&action=read`;
  const admin = await openAs("admin", path);
  await expect(row(admin, name)).toContainText("API key");
  await expect(region(admin, "Who can now")).toContainText("a platform admin");
  await expect(region(admin, "Who can now")).not.toContainText("right to read users");
  await expect(region(await openAs(user, path), "Who can now")).toContainText("right to read users");
});

test("a key's token is shown once, its denial is logged, and revoking ends it", async ({ openAs, request }) => {
  const name = unique("Payroll");
  const page = await openAs("admin", "/keys");
  await button(page, "New key").click();
  await field(page, "Name").fill(name);
  await pick(page, "Roles", "Viewer");
  await page.keyboard.press("Escape");
  await button(page, "Create key").click();
  const headers = { Authorization: `Bearer ${await page.getByRole("textbox", { name: "Token" }).inputValue()}` };
  await submit(page, "Done");
  const ask = async (query: string) => (await request.post("/graphql", { headers, data: { query } })).text();
  expect(await ask("{ viewer { name } }")).toContain(name);
  expect(await ask('mutation { createDepartment(name: "Ghosts") { id } }')).toContain("FORBIDDEN");

  await page.getByRole("link", { name: "Audit log" }).click();
  await page.getByText("Denials", { exact: true }).click();
  await expect(page).toHaveURL(/show=denials/);
  await expect(row(page, `${name} (API key)`)).toContainText(/Denied.*holding Viewer · from 127\.0\.0\.1.+/);
  await choose(page, select(page, "Kind of record"), "Projects");
  await expect(row(page, name)).toHaveCount(0);

  await page.getByRole("link", { name: "Keys and devices" }).click();
  await button(row(page, name), "Revoke").click();
  await submit(page, "Revoke");
  await expect(row(page, name)).toContainText("Revoked");
  expect(await ask("{ viewer { name } }")).toContain("UNAUTHENTICATED");
});

test("the owner changes settings, and an admin is told why they cannot", async ({ openAs }) => {
  const owner = await openAs("owner", "/settings");
  await choose(owner, select(owner, "Default role"), "External party");
  await button(owner, "Save").click();
  await expect(owner.getByText("Settings saved.")).toBeVisible();
  await owner.getByRole("switch", { name: "The grid decides" }).click();
  await submit(owner, "Switch off");

  const admin = await openAs("admin", "/settings");
  await expect(select(admin, "Default role")).toHaveValue("External party");
  await expect(admin.getByText("Enforcement is off")).toBeVisible();
  await expect(admin.getByRole("switch", { name: "The grid decides" })).toBeDisabled();
  await expect(button(admin, "Save")).toHaveCount(0);
  await button(admin, /^Why\?/).click();
  await expect(row(admin.getByRole("dialog"), "Record rules")).toContainText("Refused");

  await owner.getByRole("switch", { name: "The grid decides" }).click();
  await expect(owner.getByText("Enforcement is on.")).toBeVisible();
});

test("a role starts from a permission set, and is given until a day", async ({ openAs, company }) => {
  const user = await addUser(company);
  const page = await openAs("owner", "/roles");
  await button(page, "New role").click();
  await field(page, "Name").fill(unique("Inspector"));
  await field(page, "Read only").check();
  await submit(page, "Create role");
  await expect(region(page, "Cells")).toContainText("Employees: Read");

  await button(page, "Assign").click();
  await pick(page, "User", user.name);
  await field(page, "Until").fill("2099-03-01T17:00");
  await submit(page, "Assign");
  await expect(row(region(page, "Holders"), user.name)).toContainText("Until Mar 1, 2099");
});
