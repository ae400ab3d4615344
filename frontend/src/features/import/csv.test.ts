import { expect, test } from "vitest";
import { writeCsv } from "./csv";

test("a cell stays one cell, and a formula stays text", () => {
  expect(writeCsv([["plain", 'a "b", c', "a;b", "=1+1", " @x", "1-2"]])).toBe(
    `\uFEFFplain,"a ""b"", c","a;b",'=1+1,' @x,1-2\r\n`,
  );
});
