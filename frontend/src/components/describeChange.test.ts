import { expect, test } from "vitest";
import { formatMoney, formatNumber } from "@/lib/format";
import { type Change, describeChange, describeChanges } from "./describeChange";

const none = { from: null, to: null, fromName: null, toName: null };

test("a first value stands alone, and a cleared one says so", () => {
  expect(describeChange({ ...none, to: "Chemist" })).toBe("Chemist");
  expect(describeChange({ ...none, from: "Chemist" })).toBe("Chemist → none");
  expect(describeChange({ ...none, from: true, to: false })).toBe("Yes → No");
});

test("a record is shown by its name", () => {
  expect(describeChange({ from: "a", to: "b", fromName: "Sales", toName: "Design" })).toBe("Sales → Design");
});

test("a salary reads as money, while a phone number stays as typed", () => {
  const salary = { ...none, field: "offeredSalary", label: "Salary", to: "85000.00" };
  const currency = { ...none, field: "offeredCurrency", label: "Currency", to: "EUR" };
  const phone = { ...none, field: "phone", label: "Phone", to: "5550100" };
  const words = (...changes: Change[]) => describeChanges(changes).map((change) => change.words);
  expect(words(salary, currency, phone)).toEqual([formatMoney("85000", "EUR"), "EUR", "5550100"]);
  expect(words(salary)).toEqual([formatNumber(85000)]);
});

test("a list of roles reads as it does everywhere else", () => {
  const change = { ...none, field: "maskedFor", label: "Masked for", fromName: "nobody", toName: "hr_admin, k" };
  expect(describeChanges([change])[0]?.words).toBe("nobody → HR admin, k");
});
