import { expect, test } from "vitest";
import { slugOf } from "./slug";

test("a suggested short name has only letters, digits and inner hyphens", () => {
  expect(slugOf(" Müller & Söhne, 2 Ltd. ")).toBe("muller-sohne-2-ltd");
});
