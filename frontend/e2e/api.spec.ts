import { expect } from "@playwright/test";
import { parse } from "graphql";
import { auditServer } from "graphql-http";
import { examples } from "@/playground/examples";
import { violationsOn } from "./support/axe";
import { test } from "./support/test";

test("/graphql passes every GraphQL over HTTP audit", async ({ company }) => {
  const results = await auditServer({ url: `${company.url}/graphql` });
  expect(results.flatMap((result) => (result.status === "ok" ? [] : `${result.name}: ${result.reason}`))).toEqual([]);
  expect(results).toHaveLength(61);
});

test("the playground is signed in with the app, and asks no other host", async ({ openAs, company }) => {
  const page = await openAs("admin", "/");
  const requests: string[] = [];
  page.context().on("request", (request) => requests.push(request.url()));

  await page.getByRole("link", { name: "API playground" }).click();
  await expect(page.getByRole("list", { name: "Select active operation" }).getByRole("listitem")).toHaveCount(
    examples.length,
  );
  await expect(page.getByRole("region", { name: "Operation Editor" })).toContainText("viewer");
  await page.getByRole("button", { name: /Execute query/ }).click();
  await expect(page.getByRole("region", { name: "Result Window" })).toContainText(company.signInOf("admin").name);

  expect(await violationsOn(page)).toEqual([]);

  await expect.poll(() => page.workers().length).toBeGreaterThan(0);
  expect(requests.filter((url) => !url.startsWith(company.url) && !/^(data|blob):/.test(url))).toEqual([]);
});

test("the playground passes axe in the dark", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("/playground");
  await expect(page.getByRole("region", { name: "Operation Editor" })).toContainText("viewer");
  await page.getByRole("button", { name: /Execute query/ }).click();
  await expect(page.getByRole("region", { name: "Result Window" })).toContainText("UNAUTHENTICATED");
  expect(await violationsOn(page)).toEqual([]);
});

test("every example in the playground runs", async ({ company }) => {
  for (const { query } of examples) expect(await company.ask(parse(query), {})).toBeTruthy();
});
