import { expect, type Page, test } from "@playwright/test";
import { print } from "graphql";
import { graphql } from "@/lib/graphql";
import { expectAccessible } from "./support/axe";
import { startProvider } from "./support/provider";
import { startServer } from "./support/server";

const owner = { email: "olga@example.com", password: "a long enough password" };

const SetUpMutation = graphql(`
  mutation SetUpAcme($token: String!, $email: String!, $password: String!) {
    setUp(input: { token: $token, organizationName: "Acme", slug: "acme", name: "Olga", email: $email, password: $password }) { token }
  }
`);

const InviteMutation = graphql(`
  mutation InviteAda { inviteUser(input: { name: "Ada", email: "ada@example.com" }) { url } }
`);

const leave = (page: Page) => page.getByRole("link", { name: "Continue with Acme ID" }).click();

async function signOn(page: Page, who: string) {
  await page.context().clearCookies();
  await leave(page);
  await page.getByLabel("Who").fill(who);
  await page.getByRole("button", { name: "Go" }).click();
}

test("people sign in through an OpenID Connect provider", async ({ page, request }) => {
  const provider = await startProvider();
  const server = await startServer([], provider.settings);
  try {
    const token = await server.printed(/setup\?token=(\S+)\s/);
    const api = `${server.url}/graphql`;
    const founded = await request.post(api, { data: { query: print(SetUpMutation), variables: { token, ...owner } } });
    const headers = { Authorization: `Bearer ${(await founded.json()).data.setUp.token}` };
    const invited = await request.post(api, { headers, data: { query: print(InviteMutation) } });

    await test.step("a provider that is down, and a stranger, are explained", async () => {
      await page.goto(`${server.url}/profile`);
      await leave(page);
      await expect(page.getByRole("alert")).toContainText("Muster cannot reach Acme ID");
      provider.open(server.url);
      await signOn(page, "stranger@example.com");
      await expect(page.getByRole("alert")).toContainText("no active user or open invitation");
      await expectAccessible(page);
    });

    await test.step("an account with a password gives it once, and returns to its page", async () => {
      await signOn(page, owner.email);
      await expect(page.getByRole("heading", { name: "Connect Acme ID" })).toBeVisible();
      await page.getByLabel("E-mail").fill(owner.email);
      await page.getByRole("textbox", { name: "Password" }).fill(owner.password);
      await page.getByRole("button", { name: "Connect and sign in" }).click();
      await page.getByRole("button", { name: "Sign out" }).click();
      await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
      await page.goto(`${server.url}/profile`);
      await signOn(page, owner.email);
      await expect(page.getByRole("heading", { name: "Olga" })).toBeVisible();
      await expect(page).toHaveURL(`${server.url}/profile`);
    });

    await test.step("an invited person joins with no password", async () => {
      await page.goto((await invited.json()).data.inviteUser.url);
      await signOn(page, "ada@example.com");
      await expect(page).toHaveURL(`${server.url}/`);
      await page.goto(`${server.url}/profile`);
      await expect(page.getByRole("heading", { name: "Ada" })).toBeVisible();
      await expect(page.getByRole("link", { name: "Set a password" })).toBeVisible();
    });
  } finally {
    provider.stop();
    await server.stop();
  }
});
