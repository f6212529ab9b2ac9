import { scaleBand, scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import { LrpStabilityDocument } from "../api/generated.ts";
import { useQuery } from "../api/use-query.ts";
import { Legend } from "../chart/legend.tsx";
import { href } from "../lib/route.ts";
import { useSize } from "../lib/use-size.ts";
import { number, percent } from "../lib/words.ts";
import { Waiting } from "../shell/notices.tsx";

const [TOP, BASE, HEIGHT, LEFT] = [14, 140, 176, 62];
/** Narrower bars have no room for their figures. */
const LABELLED_PX = 42;

/** For each LRP, the windows that differ from the LRP before it. A bar leads to that comparison. */
export function StabilityChart({ lastLrpRevision }: { lastLrpRevision: number }): VNode {
  const { data, error } = useQuery(LrpStabilityDocument, { revision: lastLrpRevision });
  const { ref, width } = useSize();
  if (!data) return <Waiting error={error} />;
  const lrps = data.lrps.nodes.flatMap(({ number, stability }) =>
    stability ? { lrp: number, ...stability } : [],
  );
  if (lrps.length === 0) return <p class="quiet">This will show once two LRPs are published.</p>;
  const most = Math.max(1, ...lrps.map((s) => s.visitsMoved + s.visitsNarrowed + s.visitsDropped));
  const y = scaleLinear([0, most], [BASE, TOP]).nice(3);
  const x = scaleBand(
    lrps.map(({ lrp }) => lrp),
    [LEFT, Math.max(width, LEFT)],
  );
  const step = x.step();
  const thick = Math.min(step * 0.7, 40);
  const every = Math.ceil(LABELLED_PX / Math.max(step, 1));
  return (
    <div ref={ref}>
      <svg width="100%" height={HEIGHT}>
        <title>Windows that each LRP changed</title>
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
        {lrps.map(
          (
            { lrp, visitsMoved: moved, visitsNarrowed: narrowed, visitsDropped: dropped, overlap },
            i,
          ) => {
            const words = `LRP ${lrp}: ${moved} moved, ${narrowed} narrowed, ${dropped} dropped, ${percent(overlap)} of days kept`;
            const bar = (kind: string, below: number, size: number): VNode => (
              <rect
                class={kind}
                x={-thick / 2}
                width={thick}
                y={y(below + size)}
                height={BASE - y(size)}
              />
            );
            return (
              <a
                key={lrp}
                href={href("compare", { from: `lrp${lrp - 1}`, at: `lrp${lrp}` })}
                aria-label={words}
              >
                <g transform={`translate(${(x(lrp) ?? 0) + step / 2})`} text-anchor="middle">
                  <title>{words}</title>
                  <rect class="target" x={-step / 2} width={step} height={HEIGHT} />
                  {bar("window", 0, moved)}
                  {bar("suitable", moved, narrowed)}
                  {bar("unschedulable", moved + narrowed, dropped)}
                  {i % every === 0 && (
                    <>
                      <text class="small" y={y(moved + narrowed + dropped) - 4}>
                        {number(moved + narrowed + dropped)}
                      </text>
                      <text y={BASE + 15}>LRP {lrp}</text>
                      <text class="small" y={BASE + 30}>
                        {percent(overlap)}
                      </text>
                    </>
                  )}
                </g>
              </a>
            );
          },
        )}
      </svg>
      <Legend items={{ window: "Moved", suitable: "Narrowed", unschedulable: "Dropped" }} />
    </div>
  );
}
