import { type FocusEvent, type KeyboardEvent, useEffect, useRef } from "react";

/** Makes a table of buttons one tab stop, within which the arrow keys, Home and End move. */
export function useArrowKeys(columns: number) {
  const ref = useRef<HTMLTableElement>(null);
  const tabStop = useRef<HTMLElement>(null);

  function moveTabStop(cell: HTMLElement | null | undefined) {
    if (!cell) return;
    if (tabStop.current) tabStop.current.tabIndex = -1;
    cell.tabIndex = 0;
    tabStop.current = cell;
  }

  useEffect(() => {
    if (!tabStop.current?.isConnected) moveTabStop(ref.current?.querySelector("button"));
  });

  function onKeyDown(event: KeyboardEvent<HTMLTableElement>) {
    const cells: HTMLElement[] = [...event.currentTarget.querySelectorAll("button")];
    const at = tabStop.current ? cells.indexOf(tabStop.current) : 0;
    const column = at % columns;
    const step = {
      ArrowLeft: column > 0 ? -1 : 0,
      ArrowRight: column < columns - 1 ? 1 : 0,
      ArrowUp: -columns,
      ArrowDown: columns,
      Home: -column,
      End: columns - 1 - column,
    }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    cells[at + step]?.focus({ preventScroll: true });
    cells[at + step]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  return { ref, onKeyDown, onFocus: ({ target }: FocusEvent<HTMLElement>) => moveTabStop(target) };
}
