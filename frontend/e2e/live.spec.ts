import { expect, type Page, type WebSocketRoute } from "@playwright/test";
import { graphql } from "@/lib/graphql";
import { button, drag, field, region, row, submit } from "./support/acts";
import { addCandidate, addPosting, addUser } from "./support/arrange";
import { expectAccessible } from "./support/axe";
import { present } from "./support/company";
import { test } from "./support/test";
import { addWorker, fire } from "./support/work";

const AskForLeave = graphql("mutation ($input: LeaveRequestInput!) { createLeaveRequest(input: $input) { id } }");
const FindUser = graphql("query ($name: String!) { users(filter: { search: $name }, first: 1) { nodes { id } } }");
const Deactivate = graphql("mutation ($id: ID!) { deactivateUser(id: $id) { id } }");

const inboxLink = (page: Page) => page.getByRole("navigation").getByRole("link", { name: /^Inbox/ });

test("two browsers see one another's moves, which disturb neither an open form nor a drag", async ({
  openAs,
  company,
}) => {
  const posting = await addPosting(company);
  const first = await addCandidate(company, posting.id);
  const second = await addCandidate(company, posting.id);
  const [ours, theirs] = [await openAs("owner", posting.board), await openAs("hr_admin", posting.board)];

  await drag(ours, first.name, "Screening");
  await submit(ours, "Move to screening");
  await expect(row(region(theirs, "Screening"), first.name)).toBeVisible();

  await drag(ours, second.name, "Screening");
  await field(ours, "Screening notes").fill("Half a thought");
  await drag(theirs, second.name, "Screening");
  await submit(theirs, "Move to screening");
  await button(ours.getByRole("dialog"), "Move to screening").click();
  await expect(ours.getByRole("dialog").getByRole("alert")).toBeVisible();
  await expect(field(ours, "Screening notes")).toHaveValue("Half a thought");
  await button(ours.getByRole("dialog"), "Cancel").click();

  await row(ours, first.name).hover({ position: { x: 120, y: 60 } });
  await ours.mouse.down();
  await ours.mouse.move(0, 0, { steps: 4 });
  await drag(theirs, first.name, "Interviewing");
  await submit(theirs, /interview/i);
  await expect(region(ours, "Screening").locator("[aria-pressed=true]")).toBeAttached();
  await ours.mouse.up();
  await expect(row(region(ours, "Interviewing"), first.name)).toBeVisible();
});

test("approvals and the inbox update by themselves", async ({ openAs, company }) => {
  const worker = await addWorker(company);
  const lead = await openAs("team_lead", `/approvals?search=${worker.name}`);
  const page = await openAs(worker, "/inbox");
  await expect(page.getByText("Nothing yet")).toBeVisible();
  await expect(lead.getByText("Nothing that waits matches")).toBeVisible();

  const ask = (day: string) =>
    company.ask(AskForLeave, {
      input: { employeeId: worker.employeeId, leaveType: "unpaid", startDate: day, endDate: day },
    });
  for (const [day, shown] of [
    ["2030-03-11", "Mar 11"],
    ["2030-03-13", "Mar 13"],
    ["2030-03-15", "Mar 15"],
  ] as const) {
    await ask(day);
    await button(row(lead, shown), "Approve").click();
  }
  await expect(inboxLink(page)).toHaveText(/3 unread/);
  await expectAccessible(page);

  await button(page, /^Mark as read/)
    .first()
    .click();
  await expect(inboxLink(page)).toHaveText(/2 unread/);
  await page
    .getByRole("link", { name: /^Unread/ })
    .first()
    .click();
  await expect(page).toHaveURL(/\/leave/);
  await expect(inboxLink(page)).toHaveText(/1 unread/);
  await inboxLink(page).click();
  await button(page, "Mark all as read").click();
  await expect(inboxLink(page)).toHaveText("Inbox");
});

test("the board catches up after a lost connection", async ({ openAs, company }) => {
  const posting = await addPosting(company);
  const { id, name } = await addCandidate(company, posting.id);
  const page = await openAs("hr_admin", "/profile");
  let cut = false;
  let line: WebSocketRoute | undefined;
  await page.routeWebSocket("/graphql", (socket) => {
    if (cut) return socket.close();
    line = socket;
    socket.connectToServer();
  });
  await page.route("/graphql", (route) => (cut ? route.abort() : route.continue()));
  await page.goto(posting.board);
  await expect(row(region(page, "Applied"), name)).toBeVisible();
  await expect.poll(() => line).toBeDefined();

  cut = true;
  await line?.close();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  await fire(company, "screen", [id]);
  await expect(row(region(page, "Applied"), name)).toBeVisible();

  cut = false;
  await expect(row(region(page, "Screening"), name)).toBeVisible();
  await expect(page.getByText("Reconnecting")).toBeHidden();
});

test("a new password keeps the page live, and an ended token leads to sign-in", async ({ openAs, company }) => {
  const user = await addUser(company);
  const page = await openAs(user, "/profile");
  const elsewhere = await openAs(user, "/inbox");
  await expect(elsewhere.getByText("Nothing yet")).toBeVisible();

  await page.getByLabel("Current password").fill(user.password);
  await page.getByLabel("New password").fill("a second password");
  await button(page, "Change password").click();
  await expect(elsewhere.getByRole("heading", { name: "Sign in" })).toBeVisible();
  await page.getByRole("switch", { name: /^Mail me/ }).uncheck({ force: true });
  await expect(page.getByText("Routine mail is off.")).toBeVisible();

  const { id } = present((await company.ask(FindUser, { name: user.name })).users.nodes[0]);
  await company.ask(Deactivate, { id });
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
});
