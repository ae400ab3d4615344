import type { Outcome } from "./request";

const separators = ["comma", "semicolon", "tab"] as const;

export type ExportStyle = {
  format: "xlsx" | "csv";
  separator: (typeof separators)[number];
  decimal: "point" | "comma";
};

/** A list's filters as the API names them. Empty ones are left out. */
export type ExportFilter = Record<string, string | number | boolean | readonly string[] | null | undefined>;

/** What was chosen last, as far as it still makes sense; otherwise what Excel expects in the locale. */
export function styleOf(remembered: Partial<ExportStyle> | null, locale?: string): ExportStyle {
  const usesComma = new Intl.NumberFormat(locale).format(1.5).includes(",");
  const { format, separator, decimal } = remembered ?? {};
  return {
    format: format === "csv" ? "csv" : "xlsx",
    separator: separators.find((name) => name === separator) ?? (usesComma ? "semicolon" : "comma"),
    decimal: decimal === "point" || decimal === "comma" ? decimal : usesComma ? "comma" : "point",
  };
}

export function exportUrl(name: string, filter: ExportFilter, { format, ...spelling }: ExportStyle) {
  const query = new URLSearchParams();
  for (const [key, value] of Object.entries({ ...filter, ...(format === "csv" && spelling) })) {
    const text = String(value ?? "");
    if (text) query.set(key, text);
  }
  return `/export/${name}.${format}?${query}`;
}

/** Saves a file only once all of it has arrived, so that neither a refusal nor half a list ends up among the downloads. */
export async function download(url: string, signal: AbortSignal): Promise<Outcome> {
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) {
      const isOurs = response.headers.get("Content-Type")?.startsWith("text/plain");
      const message = isOurs ? await response.text() : `The server answered with status ${response.status}.`;
      return { refusal: { code: "REFUSED", message } };
    }
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = /filename=(.+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
    link.click();
    // Some browsers read the file only after the click has returned.
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    return { data: link.download };
  } catch {
    return { refusal: { code: "UNAVAILABLE", message: "The download broke off, so nothing was saved. Try again." } };
  }
}
