import { expect } from "@playwright/test";
import { region, row } from "./support/acts";
import { addHolder } from "./support/arrange";
import { test } from "./support/test";

test("a lifecycle is drawn with its guards, and counted only for those who may read its records", async ({
  openAs,
  company,
}) => {
  const page = await openAs("owner", "/lifecycles?tab=Candidate");
  await expect(region(page, "States").getByRole("img")).toHaveAccessibleName(/^Applied \(Start\): \d+, Screening: \d+/);
  await expect(row(region(page, "Steps"), "Screen").first()).toContainText(/Only if.*résumé/);

  const { user } = await addHolder(company, "View lifecycles");
  const outsider = await openAs(user, "/lifecycles?tab=Candidate");
  await expect(region(outsider, "States").getByRole("img")).toHaveAccessibleName(/^Applied \(Start\), Screening,/);
  await expect(region(outsider, "States")).toContainText("there are no counts");
});
