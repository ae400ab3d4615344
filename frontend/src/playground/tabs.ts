/**
 * GraphiQL puts two buttons inside each tab, and a screen reader announces nothing inside a tab. It has no
 * setting for that, so this keeps its strip a plain list of buttons, with the open one marked as current.
 */
export function keepTabsReadable(root: HTMLElement): void {
  new MutationObserver(() => {
    for (const part of root.querySelectorAll(".graphiql-tabs[role], .graphiql-tab[role]")) part.removeAttribute("role");
    for (const tab of root.querySelectorAll(".graphiql-tab[aria-selected]")) {
      tab.querySelector("button")?.setAttribute("aria-current", tab.getAttribute("aria-selected") ?? "false");
      tab.removeAttribute("aria-selected");
    }
  }).observe(root, { subtree: true, childList: true, attributeFilter: ["aria-selected"] });
}
