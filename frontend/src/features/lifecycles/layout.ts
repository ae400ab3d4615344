// States stand in one column, in their order. A step to the next state is a straight arrow;
// any other runs along a lane of its own, to the right and the left by turns, the shortest innermost.

export const box = { width: 176, height: 44 };
const pitch = box.height + 56;
const corner = 10;
const margin = 4;

type Step = { name: string; label: string; from: string[]; to: string };

/** One path from each state that the step leaves, and the middle of its label. */
export type Arrow = { name: string; label: string; paths: string[]; x: number; y: number; width: number };

/** The middle of a state's box. All boxes are centred on x = 0. */
export const rowY = (row: number) => row * pitch;

const labelWidth = (label: string) => label.length * 6.6 + 18;

export function layOut(states: string[], steps: Step[]) {
  const routes = steps
    .map((step) => {
      const [sources, target] = [step.from.map((name) => states.indexOf(name)), states.indexOf(step.to)];
      return { ...step, sources, target, span: Math.max(...sources.map((row) => Math.abs(row - target))) };
    })
    .sort((a, b) => a.span - b.span);

  const entered = new Set<number>();
  const reach = { right: box.width / 2, left: box.width / 2 };
  let lanes = 0;

  const arrows = routes.map(({ name, label, sources, target }): Arrow => {
    const width = labelWidth(label);
    const y = rowY(target) + (sources.every((row) => row > target) ? pitch / 2 : -pitch / 2);
    if (sources.length === 1 && sources[0] === target - 1 && !entered.has(target)) {
      entered.add(target);
      const path = `M0 ${rowY(target - 1) + box.height / 2}V${rowY(target) - box.height / 2}`;
      return { name, label, width, x: 0, y, paths: [path] };
    }
    const side = lanes++ % 2 === 0 ? "right" : "left";
    const x = (reach[side] + width / 2 + margin) * (side === "right" ? 1 : -1);
    reach[side] += width + margin;
    return { name, label, width, x, y, paths: sources.map((row) => alongLane(x, row, target)) };
  });

  const top = Math.min(-box.height / 2, ...arrows.map(({ y }) => y - box.height / 2)) - margin;
  const bottom = rowY(states.length - 1) + box.height / 2 + margin;
  return {
    arrows,
    frame: { x: -reach.left - margin, y: top, width: reach.left + reach.right + 2 * margin, height: bottom - top },
  };
}

/** Leaves and enters off centre, so that what comes into a state is not mistaken for what goes out. */
function alongLane(x: number, source: number, target: number): string {
  const [out, down] = [Math.sign(x), target > source ? 1 : -1];
  const [edge, turn] = [(out * box.width) / 2, x - out * corner];
  const [start, end] = [rowY(source) + corner, rowY(target) - corner];
  return `M${edge} ${start}H${turn}Q${x} ${start} ${x} ${start + down * corner}V${end - down * corner}Q${x} ${end} ${turn} ${end}H${edge}`;
}
