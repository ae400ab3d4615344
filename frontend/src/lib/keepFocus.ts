let lastFocused: Element | undefined;

/**
 * A ref for a row or a button that its own action may remove. The keyboard's place then passes
 * to the row, a neighbouring row or the panel, and not back to the top of the page.
 */
export function keepFocus(element: HTMLElement | null) {
  if (!element) return;
  const remember = () => {
    lastFocused = element;
  };
  element.addEventListener("focusin", remember);
  return () => {
    element.removeEventListener("focusin", remember);
    if (!lastFocused || !(element.contains(lastFocused) || lastFocused.contains(element))) return;
    const row = element.closest("li");
    const around = [element.closest("section"), element.closest("main")];
    const heirs = [row, row?.nextElementSibling, row?.previousElementSibling, ...around];
    requestAnimationFrame(() => passFocus(heirs.find((heir) => heir?.isConnected)));
  };
}

function passFocus(heir: Element | null | undefined) {
  if (document.activeElement !== document.body || !(heir instanceof HTMLElement)) return;
  heir.tabIndex = -1;
  heir.focus({ preventScroll: true });
}
