const first = 500;
const longest = 30_000;

/** Milliseconds before the next attempt. Chance spreads out the browsers that lost the server together. */
export function backOff(failures: number, chance = Math.random()): number {
  return Math.min(first * 2 ** failures, longest) * (0.5 + chance / 2);
}
