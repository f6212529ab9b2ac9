import { type ScaleLinear, scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import { type FiguresFragment, LrpStabilityDocument } from "../api/generated.ts";
import { useQuery } from "../api/use-query.ts";
import { Legend } from "../chart/legend.tsx";
import { href } from "../lib/route.ts";
import { useSize } from "../lib/use-size.ts";
import { number, percent } from "../lib/words.ts";
import { Waiting } from "../shell/notices.tsx";

const [TOP, BASE, HEIGHT, LEFT] = [18, 146, 184, 62];
/** Narrower columns have no room for their figures. */
const LABELLED_PX = 46;

const changedIn = (figures: FiguresFragment): number =>
  figures.visitsMoved + figures.visitsNarrowed + figures.visitsDropped;

interface ColumnProps {
  readonly lrp: number;
  readonly figures: FiguresFragment;
  readonly y: ScaleLinear<number, number>;
  readonly width: number;
  readonly labelled: boolean;
}

/** Drawn about x = 0. It leads to the comparison of its LRP with the one before. */
function Column({ lrp, figures, y, width, labelled }: ColumnProps): VNode {
  const { visitsMoved: moved, visitsNarrowed: narrowed, visitsDropped: dropped } = figures;
  const kept = percent(figures.overlap);
  const words = `LRP ${lrp}: ${moved} moved, ${narrowed} narrowed, ${dropped} dropped, ${kept} of days kept`;
  const thick = Math.min(width * 0.7, 40);
  const bar = (kind: string, below: number, size: number): VNode => (
    <rect class={kind} x={-thick / 2} width={thick} y={y(below + size)} height={BASE - y(size)} />
  );
  return (
    <>
      {bar("window", 0, moved)}
      {bar("suitable", moved, narrowed)}
      {bar("unschedulable", moved + narrowed, dropped)}
      {labelled && (
        <g text-anchor="middle">
          <text class="small" y={y(changedIn(figures)) - 4}>
            {number(changedIn(figures))}
          </text>
          <text y={BASE + 15}>LRP {lrp}</text>
          <text class="small" y={BASE + 30}>
            {kept}
          </text>
        </g>
      )}
      <a href={href("compare", { from: `lrp${lrp - 1}`, at: `lrp${lrp}` })} aria-label={words}>
        <rect class="target" x={-width / 2} width={width} height={HEIGHT}>
          <title>{words}</title>
        </rect>
      </a>
    </>
  );
}

/** For each LRP, the windows that differ from the LRP before it. */
export function StabilityChart({ lastLrpRevision }: { lastLrpRevision: number }): VNode {
  const { data, error } = useQuery(LrpStabilityDocument, { revision: lastLrpRevision });
  const { ref, width } = useSize();
  if (!data) return <Waiting error={error} />;
  const lrps = data.lrps.nodes.flatMap(({ number, stability }) =>
    stability ? { lrp: number, figures: stability } : [],
  );
  if (lrps.length === 0) return <p class="quiet">This will show once two LRPs are published.</p>;
  const most = Math.max(1, ...lrps.map(({ figures }) => changedIn(figures)));
  const y = scaleLinear([0, most], [BASE, TOP]).nice(3);
  const step = Math.max((width - LEFT) / lrps.length, 1);
  const every = Math.ceil(LABELLED_PX / step);
  return (
    <div ref={ref}>
      <svg width="100%" height={HEIGHT} aria-label="Windows that each LRP changed">
        {y
          .ticks(3)
          .filter(Number.isInteger)
          .map((tick) => (
            <g key={tick} transform={`translate(0,${Math.round(y(tick)) + 0.5})`}>
              <line class="grid" x1={LEFT} x2={width} />
              <text class="small" x={LEFT - 6} y="4" text-anchor="end">
                {number(tick)}
              </text>
            </g>
          ))}
        <text class="small" y={BASE + 30}>
          Days kept
        </text>
        {lrps.map((column, i) => (
          <g key={column.lrp} transform={`translate(${LEFT + (i + 0.5) * step})`}>
            <Column {...column} y={y} width={step} labelled={i % every === Math.floor(every / 2)} />
          </g>
        ))}
      </svg>
      <Legend items={{ window: "Moved", suitable: "Narrowed", unschedulable: "Dropped" }} />
    </div>
  );
}
