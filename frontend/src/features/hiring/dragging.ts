import {
  type Active,
  type Announcements,
  type CollisionDetection,
  type KeyboardCoordinateGetter,
  KeyboardSensor,
  MouseSensor,
  type Over,
  pointerWithin,
  rectIntersection,
  TouchSensor,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import type { Card } from "./CandidateCard";
import { nameOf } from "./candidate";

/** The card being dragged, unless a refresh has taken it off the board in mid-drag. */
export const cardOf = (active: Active): Card | undefined => active.data.current?.card;

export const columnUnder: CollisionDetection = (drag) =>
  drag.pointerCoordinates ? pointerWithin(drag) : rectIntersection(drag);

/** Left and right jump to the nearest column that takes the drop. */
const nextColumn: KeyboardCoordinateGetter = (event, { context, currentCoordinates }) => {
  if (event.code.startsWith("Arrow")) event.preventDefault();
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.code];
  const card = context.collisionRect;
  if (!direction || !card) return undefined;
  const [nearest] = context.droppableContainers
    .getEnabled()
    .flatMap(({ id }) => context.droppableRects.get(id) ?? [])
    .map((column) => (column.left + column.width / 2 - (card.left + card.width / 2)) * direction)
    .filter((distance) => distance > card.width / 2)
    .sort((a, b) => a - b);
  return nearest ? { x: currentCoordinates.x + nearest * direction, y: currentCoordinates.y } : undefined;
};

const mouse = { activationConstraint: { distance: 5 } };
const touch = { activationConstraint: { delay: 250, tolerance: 8 } };
const keyboard = {
  coordinateGetter: nextColumn,
  scrollBehavior: "auto" as const,
  keyboardCodes: { start: ["Space", "Enter"], end: ["Space", "Enter"], cancel: ["Escape", "Tab"] },
};

export function useBoardSensors() {
  return useSensors(useSensor(MouseSensor, mouse), useSensor(TouchSensor, touch), useSensor(KeyboardSensor, keyboard));
}

const who = (active: Active) => nameOf(cardOf(active) ?? { fullName: "the candidate" });
const where = (over: Over | null) => over?.data.current?.label ?? "no stage that they can reach";

const announcements: Announcements = {
  onDragStart: ({ active }) => `Picked up ${who(active)}.`,
  onDragOver: ({ active, over }) => `${who(active)} is over ${where(over)}.`,
  onDragEnd: ({ active, over }) => `Dropped ${who(active)} on ${where(over)}.`,
  onDragCancel: ({ active }) => `Put ${who(active)} back.`,
};

export const accessibility = {
  announcements,
  screenReaderInstructions: {
    draggable:
      "Press space to pick up. Choose a stage with the left and right arrows, then press space to drop or escape to cancel.",
  },
};
