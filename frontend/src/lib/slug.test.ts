import { expect, test } from "vitest";
import { keyOf, slugOf } from "./slug";

test("a suggested short name has only letters, digits and inner hyphens", () => {
  expect(slugOf(" Müller & Söhne, 2 Ltd. ")).toBe("muller-sohne-2-ltd");
});

test("a key is one word that starts with a letter", () => {
  expect(keyOf("1. T-shirt size")).toBe("tShirtSize");
});
