import type { KeyboardEvent } from "react";

/** Moves between a table's inputs as a spreadsheet does. Left and right first move the caret within typed text. */
export function moveInGrid(event: KeyboardEvent<HTMLInputElement>) {
  const { currentTarget: input, key, shiftKey } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || (shiftKey && key !== "Enter")) return;
  const cell = input.closest("td");
  const row = input.closest("tr");
  if (!cell || !row) return;

  const vertical = (other: Element | null) => other?.children[cell.cellIndex];
  const targets: Record<string, Element | false | null | undefined> = {
    ArrowUp: vertical(row.previousElementSibling),
    ArrowDown: vertical(row.nextElementSibling),
    Enter: vertical(shiftKey ? row.previousElementSibling : row.nextElementSibling),
    ArrowLeft: input.selectionStart === 0 && cell.previousElementSibling,
    ArrowRight: input.selectionEnd === input.value.length && cell.nextElementSibling,
  };
  const next = (targets[key] || undefined)?.querySelector("input");
  if (!next) return;
  event.preventDefault();
  next.focus();
}
