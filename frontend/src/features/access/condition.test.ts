import { expect, test } from "vitest";
import { type Condition, newComparison, toCondition, toGroup } from "./condition";

const fields = [{ name: "billable", type: "BOOLEAN" as const }];
const unbilled: Condition = { field: "billable", operator: "EQ", value: false };
const listed: Condition = { field: "name", operator: "IN", value: ["Atlas", "true"] };
const led: Condition = { field: "lead", operator: "EQ", actor: "employeeId" };
const blank: Condition = { field: "lead", operator: "BLANK" };

test.each<Condition>([
  unbilled,
  { not: led },
  { not: { not: blank } },
  { not: { all: [listed, blank] } },
  { all: [unbilled, { any: [led, { not: { any: [listed, blank] } }] }] },
])("opening and saving leaves %j as it was", (condition) => {
  expect(toCondition(toGroup(condition), fields)).toEqual(condition);
});

test("what an earlier choice left behind is not sent", () => {
  const part = { ...newComparison(), field: "lead", values: ["a", "b"] };
  expect(toCondition({ ...part, operator: "BLANK" }, fields)).toEqual(blank);
  expect(toCondition({ ...part, actor: "employeeId" }, fields)).toEqual(led);
  expect(toCondition(part, fields).value).toBe("a");
});
