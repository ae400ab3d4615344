import { Group, Title, VisuallyHidden } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import { StateTag } from "@/components/Tag";
import classes from "./Events.module.css";
import type { Lifecycle } from "./lifecycle";

type Props = { lifecycle: Lifecycle; onPoint: (event?: string) => void };

/** Each event with its guards and effects. Pointing at one picks out its arrow. */
export function Events({ lifecycle: { object, events }, onPoint }: Props) {
  return (
    <ul className={classes.events} onPointerLeave={() => onPoint()}>
      {events.map(({ name, label, from, to, guards, effects }) => (
        <li key={name} onPointerEnter={() => onPoint(name)}>
          <Group gap={6}>
            <Title order={3} fz="md" mr="auto" pr="sm">
              {label}
            </Title>
            <Group gap={4}>
              <VisuallyHidden>From</VisuallyHidden>
              {from.map((state) => (
                <StateTag key={state} object={object} status={state} />
              ))}
              <IconArrowRight size={14} role="img" aria-label="to" />
              <StateTag object={object} status={to} />
            </Group>
          </Group>
          {guards.length + effects.length > 0 && (
            <dl>
              <Sentences term="Only if" of={guards} />
              <Sentences term="Then" of={effects} />
            </dl>
          )}
        </li>
      ))}
    </ul>
  );
}

function Sentences({ term, of }: { term: string; of: { name: string; description: string }[] }) {
  if (of.length === 0) return null;
  return (
    <div>
      <dt>{term}</dt>
      {of.map(({ name, description }) => (
        <dd key={name}>{description}</dd>
      ))}
    </div>
  );
}
