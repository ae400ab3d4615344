/** A short name to suggest for an organization. */
export function slugOf(name: string): string {
  const unaccented = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return unaccented
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 63)
    .replace(/^-|-$/g, "");
}

/** A key to suggest for a custom field. It starts with a letter. */
export function keyOf(label: string): string {
  const words = slugOf(label).replace(/^[^a-z]+/, "");
  return words.replace(/-(.)/g, (_, first: string) => first.toUpperCase()).slice(0, 40);
}
