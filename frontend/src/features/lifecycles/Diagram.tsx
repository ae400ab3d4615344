import { useId } from "react";
import { formatNumber } from "@/lib/format";
import classes from "./Diagram.module.css";
import { box, layOut, rowY } from "./layout";
import type { Lifecycle } from "./lifecycle";

type Props = { lifecycle: Lifecycle; counts?: { state: string; count: number }[]; pointed?: string };

/** A screen reader gets the states and counts from its name, and the arrows from the list of steps. */
export function Diagram({ lifecycle, counts, pointed }: Props) {
  const head = useId();
  const { arrows, frame } = layOut(
    lifecycle.states.map(({ name }) => name),
    lifecycle.events,
  );
  const states = lifecycle.states.map((state) => ({
    ...state,
    role: state.initial ? "Start" : state.terminal ? "Final" : undefined,
    count: counts && formatNumber(counts.find((counted) => counted.state === state.name)?.count ?? 0),
  }));
  const inWords = states.map(
    ({ label, role, count }) => `${label}${role ? ` (${role})` : ""}${count ? `: ${count}` : ""}`,
  );
  return (
    <svg
      role="img"
      aria-label={inWords.join(", ")}
      className={classes.diagram}
      width={frame.width}
      viewBox={`${frame.x} ${frame.y} ${frame.width} ${frame.height}`}
    >
      <marker id={head} markerUnits="userSpaceOnUse" markerWidth={10} markerHeight={10} refX={9} refY={5} orient="auto">
        <path d="M1 1L9 5L1 9Z" className={classes.head} />
      </marker>
      {arrows.map(({ name, label, paths, x, y, width }) => (
        <g key={name} className={classes.arrow} data-pointed={name === pointed}>
          {paths.map((path) => (
            <path key={path} d={path} markerEnd={`url(#${head})`} />
          ))}
          <rect x={x - width / 2} y={y - 13} width={width} height={22} rx={11} />
          <text x={x} y={y - 2}>
            {label}
          </text>
        </g>
      ))}
      {states.map(({ name, label, color, role, count }, row) => (
        <g
          key={name}
          className={classes.state}
          data-tone={color}
          transform={`translate(${-box.width / 2} ${rowY(row)})`}
        >
          <rect y={-box.height / 2} {...box} rx={9} />
          <text x={14}>
            {label}
            <tspan dx={6}>{role}</tspan>
          </text>
          <text x={box.width - 14} textAnchor="end">
            {count}
          </text>
        </g>
      ))}
    </svg>
  );
}
