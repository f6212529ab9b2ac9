import type { VNode } from "preact";
import type { VisitDetailFragment } from "../api/generated.ts";
import { Legend } from "../chart/legend.tsx";
import { hrefAt } from "../lib/route.ts";
import { dateOf, datesOf } from "../lib/time.ts";
import { count, inWords, isOrientLink } from "../lib/words.ts";

const ROW_PX = 30;
const [NODE_LEFT, NARROWEST_NODE, WIDEST_ARC] = [52, 40, 46];
const PX_PER_DIGIT = 10;

/** An arc diagram, which stays legible at any size: timing links on the left, and orient links on the right. */
export function LinkGraph({ visit }: { visit: VisitDetailFragment }): VNode {
  const { visits, links, guaranteedWindowDays } = visit.linkSet;
  if (links.length === 0) return <p class="quiet">No link joins it to another visit.</p>;
  const digits = Math.max(...visits.map(({ number }) => number.length));
  const nodeRight = NODE_LEFT + Math.max(NARROWEST_NODE, digits * PX_PER_DIGIT);
  const yOf = (id: string): number => (visits.findIndex((v) => v.id === id) + 0.5) * ROW_PX;
  const arcs = links.flatMap(({ constraint, visits: ends }) =>
    ends.slice(1).map(({ id }, i) => {
      const orient = isOrientLink(constraint.kind);
      const [from, to] = [yOf(ends[i].id), yOf(id)];
      const edge = orient ? nodeRight : NODE_LEFT;
      const reach = WIDEST_ARC * (1 - 0.6 ** (Math.abs(to - from) / ROW_PX));
      const bend = edge + (orient ? reach : -reach) * 1.33;
      const lean = Math.sign(to - from) * 4;
      return (
        <path
          key={constraint.id + id}
          class={orient ? "orient-link" : "timing-link"}
          d={`M${edge},${from + lean}C${bend},${from + lean} ${bend},${to - lean} ${edge},${to - lean}`}
          marker-end={orient || constraint.kind === "GROUP" ? undefined : "url(#arrow)"}
        >
          <title>{`${constraint.visitId}: ${constraint.text}`}</title>
        </path>
      );
    }),
  );
  return (
    <>
      <svg class="link-graph" width="100%" height={visits.length * ROW_PX}>
        <title>The link set</title>
        <marker id="arrow" refX="5" refY="2.5" markerWidth="5" markerHeight="5" orient="auto">
          <path d="M0,0L5,2.5L0,5z" />
        </marker>
        {arcs}
        {visits.map(({ id, number, status, planWindows, execution }) => (
          <a key={id} href={hrefAt("visit", { id })} aria-current={id === visit.id}>
            <rect x={NODE_LEFT} y={yOf(id) - 10} width={nodeRight - NODE_LEFT} height="20" rx="4" />
            <text class="node" x={(NODE_LEFT + nodeRight) / 2} y={yOf(id) + 4} text-anchor="middle">
              {number}
            </text>
            <text x={nodeRight + WIDEST_ARC + 4} y={yOf(id) + 4}>
              {status === "PLANNED" ? datesOf(planWindows) : inWords(status)}{" "}
              {execution && dateOf(execution.start)}
            </text>
          </a>
        ))}
      </svg>
      <Legend items={{ "timing-link": "Timing link", "orient-link": "Angle link" }} />
      <details open={links.length <= 6}>
        <summary>{count(links.length, "link")}</summary>
        <ul>
          {links.map(({ constraint: { id, visitId, text } }) => (
            <li key={id}>
              <span class="quiet">{visitId}</span> <code>{text}</code>
            </li>
          ))}
        </ul>
      </details>
      {guaranteedWindowDays !== null && (
        <p class="quiet">
          Whenever the first visit starts, each keeps at least {count(guaranteedWindowDays, "day")}{" "}
          of its window.
        </p>
      )}
    </>
  );
}
