import { expect, test } from "vitest";
import { describeChange } from "./describeChange";

const none = { from: null, to: null, fromName: null, toName: null };

test("a first value stands alone, and a cleared one says so", () => {
  expect(describeChange({ ...none, to: "Chemist" })).toBe("Chemist");
  expect(describeChange({ ...none, from: "Chemist" })).toBe("Chemist → none");
  expect(describeChange({ ...none, from: true, to: false })).toBe("Yes → No");
});

test("a record is shown by its name", () => {
  expect(describeChange({ from: "a", to: "b", fromName: "Sales", toName: "Design" })).toBe("Sales → Design");
});
