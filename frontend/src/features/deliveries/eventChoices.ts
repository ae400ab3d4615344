import { type AccessObject, labelCell } from "@/lib/accessObjects";

/** `Object.action` in people's words. */
export function labelEvent(objects: AccessObject[], event: string): string {
  if (event === "*.*") return "Everything";
  const [object = "", action = ""] = event.split(".");
  const words = labelCell(objects, object, action);
  return `${words.object}: ${words.action}`;
}

/** The events on offer, by module. Those that were chosen through the API and are not among them come first. */
export function eventChoices(objects: AccessObject[], chosen: string[]) {
  const eventsOf = ({ name, actions }: AccessObject) => [`${name}.*`, ...actions.map((each) => `${name}.${each.name}`)];
  const option = (value: string) => ({ value, label: labelEvent(objects, value) });
  const named = objects.filter(({ name }) => name !== "*");
  const offered = new Set(named.flatMap(eventsOf));
  const others = new Set(["*.*", ...chosen.filter((event) => !offered.has(event))]);
  const groups = [...new Set(named.map(({ module }) => module))].map((group) => ({
    group,
    items: named
      .filter(({ module }) => module === group)
      .flatMap(eventsOf)
      .map(option),
  }));
  return [...[...others].map(option), ...groups];
}
