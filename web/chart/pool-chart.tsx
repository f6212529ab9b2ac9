import { scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import type { PoolFragment, WeekFragment } from "../api/generated.ts";
import { DAY_MS, fullDate, msOf } from "../lib/time.ts";
import { size, sizeHeading, sizeIn } from "../lib/units.ts";
import type { Frame } from "./frame.ts";
import { Legend } from "./legend.tsx";
import { SizeTicks } from "./size-ticks.tsx";

const HEIGHT = 52;

interface Props {
  readonly frame: Frame;
  readonly weeks: readonly (WeekFragment & PoolFragment)[];
}

/** What the short-term scheduler can choose from in each week, and the part that closes in it. */
export function PoolChart({ frame: { x }, weeks }: Props): VNode {
  const most = Math.max(1, ...weeks.map(({ pool }) => pool ?? 0));
  const scale = scaleLinear([0, sizeIn(most)], [HEIGHT, 8]);
  const heading = `${sizeHeading()} to choose from`;
  return (
    <div class="lane load-lane">
      <div class="label stacked">
        <b>{heading}</b>
        <Legend items={{ pool: "Open", closing: "Closing" }} />
        <SizeTicks scale={scale} count={2} />
      </div>
      <svg class="track" role="img" aria-label={`${heading} in each week.`} height={HEIGHT}>
        {weeks.map(({ firstDay, lastDay, pool, closing }) => {
          const [left, right] = [x(msOf(firstDay)), x(msOf(lastDay) + DAY_MS)];
          const place = { x: left + 0.5, width: Math.max(right - left - 1, 0.5) };
          const bar = (orbits: number | null): { y: number; height: number } => {
            const y = scale(sizeIn(orbits ?? 0));
            return { y, height: HEIGHT - y };
          };
          return (
            <g key={firstDay}>
              <title>{`Week of ${fullDate(firstDay)}: ${size(pool ?? 0)} open, ${size(closing ?? 0)} closing`}</title>
              <rect {...place} height={HEIGHT} fill="transparent" />
              <rect {...place} {...bar(pool)} class="pool" />
              <rect {...place} {...bar(closing)} class="closing" />
            </g>
          );
        })}
      </svg>
    </div>
  );
}
