import type { VNode } from "preact";
import type { VisitStatus } from "../api/generated.ts";
import { inWords } from "../lib/words.ts";
import { Diamond } from "./marks.tsx";

const PATTERNS = {
  held: "M0,6L6,0M-1,1L1,-1M5,7L7,5",
  unschedulable: "M0,0L6,6M0,6L6,0",
  undecided: "M2,3h2",
  closed: "M0,6L6,0M-1,1L1,-1M5,7L7,5",
  over: "M0,0L6,6M-1,5L1,7M5,-1L7,1",
};

/** The fills that every chart refers to. */
export const Patterns = (): VNode => (
  <svg class="patterns" aria-hidden="true">
    {Object.entries(PATTERNS).map(([name, d]) => (
      <pattern key={name} id={`${name}-fill`} width="6" height="6" patternUnits="userSpaceOnUse">
        <rect width="6" height="6" />
        <path d={d} />
      </pattern>
    ))}
  </svg>
);

const LINES = [
  "capacity",
  "today",
  "nominal",
  "assigned",
  "timing-link",
  "orient-link",
  "load-before",
];

export function Swatch({ kind }: { kind: string }): VNode {
  let mark = <rect class={kind} x="0.5" y="1.5" width="17" height="9" />;
  if (kind === "executed") mark = <Diamond x={9} y={6} />;
  if (kind === "witness") mark = <circle class={kind} cx="9" cy="6" r="4" />;
  if (LINES.includes(kind)) mark = <line class={kind} x2="18" y1="6" y2="6" />;
  return (
    <svg class="swatch" aria-hidden="true" width="18" height="12">
      {mark}
    </svg>
  );
}

/** `items` gives the words for each kind of mark. */
export const Legend = ({ items }: { items: Readonly<Record<string, string>> }): VNode => (
  <ul class="legend" aria-label="Legend">
    {Object.entries(items).map(([kind, words]) => (
      <li key={kind}>
        <Swatch kind={kind} /> {words}
      </li>
    ))}
  </ul>
);

export const STATUS_MARKS: Readonly<Record<VisitStatus, string>> = {
  PLANNED: "window",
  EXECUTED: "executed",
  ON_HOLD: "held",
  UNSCHEDULABLE: "unschedulable",
  UNDECIDED: "undecided",
  WITHDRAWN: "withdrawn",
};

export const Status = ({ status }: { status: VisitStatus }): VNode => (
  <span class="status" data-status={status}>
    {inWords(status)}
  </span>
);
