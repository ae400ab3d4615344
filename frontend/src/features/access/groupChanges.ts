export type AccessChange = { user: { name: string | null }; object: string; action: string; detail: string };

/** Gains or losses with everyone who shares one gathered under it. */
export function groupChanges(changes: AccessChange[]) {
  const groups = new Map<string, Omit<AccessChange, "user"> & { key: string; names: string[] }>();
  for (const { user, object, action, detail } of changes) {
    const key = `${object} ${action} ${detail}`;
    const group = groups.get(key) ?? { key, object, action, detail, names: [] };
    group.names.push(user.name ?? "Hidden name");
    groups.set(key, group);
  }
  return [...groups.values()];
}
