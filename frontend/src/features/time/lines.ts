/** The part of an entry that decides its place in the timesheet. */
export type Placed = Task & { id: string; date: string | null };

export type Task = { project: { id: string; name: string | null } | null; description: string | null };

/** A line of the timesheet: one task, with at most one entry on each day. */
export type Line = Task & { key: number; entryIds: string[] };

export const isSameTask = (a: Task, b: Task) => a.project?.id === b.project?.id && a.description === b.description;

export const entryAt = <Entry extends Placed>(line: Line, day: string | null, entries: Entry[]) =>
  entries.find((entry) => entry.date === day && line.entryIds.includes(entry.id) && isSameTask(line, entry));

export const withLine = (lines: Line[], { project, description }: Task): Line[] => [
  ...lines,
  { key: lines.length, project, description, entryIds: [] },
];

/** Moves an entry to one line. */
export const withEntry = (lines: Line[], key: number, id: string): Line[] =>
  lines.map((line) => {
    const others = line.entryIds.filter((other) => other !== id);
    return { ...line, entryIds: line.key === key ? [...others, id] : others };
  });

/**
 * Gives every entry a cell of its own: a second one for the same task and day gets a second line.
 * Lines and the entries on them stay put, so that nothing moves while someone types.
 * When all have their cell already, the same array comes back.
 */
export function arrange(lines: Line[], entries: Placed[]): Line[] {
  let arranged = lines;
  for (const entry of entries.toSorted(byTask)) {
    if (arranged.some((line) => entryAt(line, entry.date, entries) === entry)) continue;
    const free = arranged.find((line) => isSameTask(line, entry) && !entryAt(line, entry.date, entries));
    arranged = withEntry(free ? arranged : withLine(arranged, entry), free?.key ?? arranged.length, entry.id);
  }
  return arranged;
}

function byTask(a: Placed, b: Placed) {
  const order = ({ project, description, id }: Placed) => [project?.name, description, id].join(" ");
  return order(a).localeCompare(order(b));
}
