import { expect, test } from "vitest";
import { describeTerms } from "./rule";

test("a lapse is mentioned only where days carry over", () => {
  const rule = { carryOverMax: "0.00", carryOverLapsesAfterMonths: 3, overdraft: "0" };
  expect(describeTerms(rule)).toBe("no carry-over");
  expect(describeTerms({ ...rule, carryOverMax: "5", overdraft: "1" })).toBe(
    "carries over up to 5 days, lapsing after 3 months · overdraft of 1 day",
  );
});
