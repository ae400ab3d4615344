import {
  type Active,
  type Announcements,
  type ClientRect,
  type CollisionDetection,
  closestCenter,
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
import { slotAt } from "./ordering";

/** The card being dragged or passed over, unless a refresh has taken it off the board in mid-drag. */
export const cardOf = ({ data }: Pick<Active, "data">): Card | undefined => data.current?.card;

const middleOf = (rect: ClientRect) => ({ x: rect.left + rect.width / 2, y: rect.top + rect.height / 2 });

/** The column under the card or, in its own column, the nearest card whose place it could take. */
export const targetUnder: CollisionDetection = (drag) => {
  const columns = { ...drag, droppableContainers: drag.droppableContainers.filter((target) => !cardOf(target)) };
  const under = drag.pointerCoordinates ? pointerWithin(columns) : rectIntersection(columns);
  if (under[0]?.id !== cardOf(drag.active)?.status.toLowerCase()) return under;
  return [...closestCenter({ ...drag, droppableContainers: drag.droppableContainers.filter(cardOf) }), ...under];
};

const arrows: Record<string, { axis: "x" | "y"; direction: number }> = {
  ArrowLeft: { axis: "x", direction: -1 },
  ArrowRight: { axis: "x", direction: 1 },
  ArrowUp: { axis: "y", direction: -1 },
  ArrowDown: { axis: "y", direction: 1 },
};

/** Left and right jump to the nearest column that takes the drop; up and down, to the next card in its own. */
const nextTarget: KeyboardCoordinateGetter = (event, { context, currentCoordinates }) => {
  const arrow = arrows[event.code];
  const card = context.collisionRect;
  if (!arrow || !card) return undefined;
  event.preventDefault();
  const { axis, direction } = arrow;
  const [nearest] = context.droppableContainers
    .getEnabled()
    .filter((target) => (cardOf(target) ? "y" : "x") === axis)
    .flatMap(({ id }) => context.droppableRects.get(id) ?? [])
    .map((target) => (middleOf(target)[axis] - middleOf(card)[axis]) * direction)
    .filter((distance) => distance > (axis === "x" ? card.width : card.height) / 3)
    .sort((a, b) => a - b);
  return nearest ? { ...currentCoordinates, [axis]: currentCoordinates[axis] + nearest * direction } : undefined;
};

const mouse = { activationConstraint: { distance: 5 } };
const touch = { activationConstraint: { delay: 250, tolerance: 8 } };
const keyboard = {
  coordinateGetter: nextTarget,
  scrollBehavior: "auto" as const,
  keyboardCodes: { start: ["Space", "Enter"], end: ["Space", "Enter"], cancel: ["Escape", "Tab"] },
};

export function useBoardSensors() {
  return useSensors(useSensor(MouseSensor, mouse), useSensor(TouchSensor, touch), useSensor(KeyboardSensor, keyboard));
}

const who = (active: Active) => nameOf(cardOf(active) ?? { fullName: "the candidate" });

function where(active: Active, over: Over | null, preposition: string): string {
  const other = over && cardOf(over);
  if (!other) return `${preposition} ${over?.data.current?.label ?? "no stage that they can reach"}`;
  const slot = slotAt(active.id, other.id);
  return slot ? `${slot.side} ${nameOf(other)}` : "in the same place";
}

const announcements: Announcements = {
  onDragStart: ({ active }) => `Picked up ${who(active)}.`,
  onDragOver: ({ active, over }) => `${who(active)} is ${where(active, over, "over")}.`,
  onDragEnd: ({ active, over }) => `Dropped ${who(active)} ${where(active, over, "on")}.`,
  onDragCancel: ({ active }) => `Put ${who(active)} back.`,
};

export const accessibility = {
  announcements,
  screenReaderInstructions: {
    draggable:
      "Press space to pick up. Choose a stage with the left and right arrows or, if you may reorder, a place with up and down. Then press space to drop or escape to cancel.",
  },
};
