import type { ComponentChildren, VNode } from "preact";
import type { VisitDetailFragment } from "../api/generated.ts";
import type { Scale } from "../chart/frame.ts";
import { Bars, LANE_PX, VisitMarks } from "../chart/marks.tsx";
import { hrefAt } from "../lib/route.ts";
import { fullDatesOf, msOf } from "../lib/time.ts";
import { inWords } from "../lib/words.ts";
import type { DayAnswer } from "./day-panel.tsx";

/** Of a larger link set, only the visits that are linked to this one directly get a lane. */
const MOST_PARTNERS = 8;
/** Limits that are no requirement, and whose text is a sentence. */
const LIMITS = [
  "SUN",
  "MOON",
  "ROLL",
  "STAR_TRACKERS",
  "VISIBILITY",
  "HORIZON",
  "WINDOWS",
  "EXECUTION",
];

function labelOf(kind: string, text: string): ComponentChildren {
  // It is the Sun's rule too, where the Sun bounds the target on both sides.
  if (text === "FIELD OF REGARD") return "Field of regard";
  return LIMITS.includes(kind) || !text ? inWords(kind) : <code>{text}</code>;
}

interface LaneProps {
  readonly label: ComponentChildren;
  readonly words: string;
  readonly title?: string;
  readonly blocking?: boolean;
  readonly children: ComponentChildren;
}

const Lane = ({ label, words, title, blocking, children }: LaneProps): VNode => (
  <li class={blocking ? "lane blocking" : "lane"}>
    <div class="label" title={title}>
      <span class="clipped">{label}</span>
      {blocking && <b class="last">✕ in the conflict</b>}
    </div>
    <svg class="track" role="img" aria-label={words} height={LANE_PX}>
      {children}
    </svg>
  </li>
);

interface Props {
  readonly visit: VisitDetailFragment;
  readonly x: Scale;
  readonly answer?: DayAnswer;
}

/** What each constraint allows by itself, what they and the links leave together, and the partners' windows. */
export function ConstraintBars({ visit, x, answer }: Props): VNode {
  const { visits, links, whyUnschedulable } = visit.linkSet;
  const blamed = new Set((answer?.whyNot ?? whyUnschedulable)?.constraints.map(({ id }) => id));
  const linked = (id: string): boolean =>
    links.some((link) => [id, visit.id].every((end) => link.visits.some((v) => v.id === end)));
  const partners = visits
    .filter(({ id }) => id !== visit.id && (visits.length <= MOST_PARTNERS + 1 || linked(id)))
    .slice(0, MOST_PARTNERS);
  function witness(id: string): VNode | undefined {
    const start = answer?.witness?.find((one) => one.visit.id === id)?.start;
    return start ? (
      <circle class="witness" cx={x(msOf(start))} cy={LANE_PX / 2} r="4" />
    ) : undefined;
  }
  return (
    <ul class="lanes" aria-label="Constraints">
      {visit.suitabilityByConstraint.map(({ kind, constraints, intervals }) => {
        const text = constraints.map((constraint) => constraint.text).join(" or ");
        return (
          <Lane
            key={kind + text}
            label={labelOf(kind, text)}
            title={text}
            words={intervals.length > 0 ? `Allows ${fullDatesOf(intervals)}` : "Allows no time"}
            blocking={constraints.some(({ id }) => blamed.has(id))}
          >
            <Bars x={x} steps={intervals} kind="allowed" />
          </Lane>
        );
      })}
      <Lane
        label={<b>Suitability and plan window</b>}
        words={`Suitable: ${fullDatesOf(visit.suitability)}. Planned: ${fullDatesOf(visit.planWindows)}`}
      >
        <VisitMarks x={x} visit={visit} suitability={visit.suitability} />
        {witness(visit.id)}
      </Lane>
      {partners.map((partner) => (
        <Lane
          key={partner.id}
          label={
            <>
              Linked visit <a href={hrefAt("visit", { id: partner.id })}>{partner.id}</a>
            </>
          }
          words={`${inWords(partner.status)}, ${fullDatesOf(partner.planWindows)}`}
        >
          <VisitMarks x={x} visit={partner} />
          {!partner.execution && witness(partner.id)}
        </Lane>
      ))}
    </ul>
  );
}
