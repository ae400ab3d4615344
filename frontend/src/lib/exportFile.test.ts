import { expect, test } from "vitest";
import { exportUrl, styleOf } from "./exportFile";

test("the style follows the locale until one is chosen", () => {
  expect(styleOf(null, "en-US")).toEqual({ format: "xlsx", separator: "comma", decimal: "point" });
  expect(styleOf(null, "de-DE")).toEqual({ format: "xlsx", separator: "semicolon", decimal: "comma" });
  const chosen = { format: "csv", separator: "tab", decimal: "point" } as const;
  expect(styleOf(chosen, "de-DE")).toEqual(chosen);
});

test("the address carries the filters that are set, false among them", () => {
  const filter = { search: "a&b", status: null, from: undefined, to: "", denied: false, groupBy: ["DAY", "PROJECT"] };
  expect(exportUrl("log", filter, styleOf(null, "en"))).toBe(
    "/export/log.xlsx?search=a%26b&denied=false&groupBy=DAY%2CPROJECT",
  );
});
