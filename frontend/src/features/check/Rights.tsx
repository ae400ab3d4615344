import { Text, Title } from "@mantine/core";
import { type AccessObject, labelCell } from "@/lib/accessObjects";
import { capitalize } from "@/lib/format";
import classes from "./Rights.module.css";

type Right = { object: string; action: string; detail: string };

/** Someone's rights by object. Actions that reach equally far share a line. */
export function Rights({ rights, objects }: { rights: Right[]; objects: AccessObject[] }) {
  return objects.map((object) => {
    const own = rights.filter((right) => right.object === object.name);
    const actionsWith = (detail: string) =>
      own
        .filter((right) => right.detail === detail)
        .map(({ action }) => labelCell(objects, object.name, action).action);
    if (own.length === 0) return null;
    return (
      <div key={object.name} className={classes.object}>
        <Title order={3} fz="md">
          {object.label}
        </Title>
        <ul>
          {[...new Set(own.map(({ detail }) => detail))].map((detail) => (
            <li key={detail}>
              {actionsWith(detail).join(", ")}
              <Text size="sm" c="dimmed">
                {capitalize(detail)}
              </Text>
            </li>
          ))}
        </ul>
      </div>
    );
  });
}
