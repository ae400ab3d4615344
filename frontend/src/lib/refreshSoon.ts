import { refresh } from "./client";
import { mutationsAnswered } from "./request";

const gatherFor = 300;
const openDialog = '[aria-modal="true"]';
const draggedCard = '[aria-roledescription][aria-pressed="true"]';

let stale = false;
let running = false;

/**
 * Refreshes because of what someone else did. A burst of calls makes one refresh. It waits while nobody
 * is looking, and during a drag or a dialog, which would be torn down if their record left the list.
 */
export function refreshSoon() {
  stale = true;
  if (!running) void catchUp();
}

async function catchUp() {
  running = true;
  while (stale) {
    await new Promise((resume) => setTimeout(resume, gatherFor));
    await mutationsAnswered();
    if (document.hidden || document.querySelector(`${openDialog}, ${draggedCard}`)) continue;
    stale = false;
    await refresh();
  }
  running = false;
}
