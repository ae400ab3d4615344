const startsFormula = /^\s*[=+\-@]|^[\t\r]/;

function writeCell(text: string) {
  const inert = startsFormula.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The byte-order mark makes Excel read it as UTF-8. */
export const writeCsv = (rows: string[][]) =>
  `\uFEFF${rows.map((row) => `${row.map(writeCell).join(",")}\r\n`).join("")}`;

export function saveCsv(name: string, rows: string[][]) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([writeCsv(rows)], { type: "text/csv" }));
  link.download = name;
  link.click();
  // Safari reads the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
