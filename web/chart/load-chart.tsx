import { scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import type { WeekFragment } from "../api/generated.ts";
import { DAY_MS, fullDate, msOf } from "../lib/time.ts";
import { size, sizeHeading, sizeIn } from "../lib/units.ts";
import { count, number } from "../lib/words.ts";
import type { Frame } from "./frame.ts";
import { Legend } from "./legend.tsx";
import { SizeTicks } from "./size-ticks.tsx";

const HEIGHT = 76;

interface Props {
  readonly frame: Frame;
  readonly weeks: readonly WeekFragment[];
  /** The load of the plan that this one is compared with. */
  readonly before?: readonly WeekFragment[];
}

/** Each week's load against its capacity. */
export function LoadChart({ frame: { x }, weeks, before }: Props): VNode {
  const all = [...weeks, ...(before ?? [])];
  const most = Math.max(1, ...all.flatMap((week) => [week.orbits, week.capacity]));
  const scale = scaleLinear([0, sizeIn(most)], [HEIGHT, 8]);
  const y = (orbits: number): number => scale(sizeIn(orbits));
  const left = (week: WeekFragment): number => x(msOf(week.firstDay));
  const right = (week: WeekFragment): number => x(msOf(week.lastDay) + DAY_MS);
  const steps = (list: readonly WeekFragment[], field: "orbits" | "capacity"): string =>
    list
      .map((week, i) => `${i ? "L" : "M"}${left(week)},${y(week[field])}H${right(week)}`)
      .join("");
  const overfull = weeks.filter((week) => week.overload >= 0.05);
  const overload = overfull.reduce((sum, week) => sum + week.overload, 0);
  const verdict = overfull.length
    ? `${size(overload)} over, in ${count(overfull.length, "week")}`
    : "No week is over capacity";
  const legend = { load: "Load", capacity: "Capacity", over: "Over" };
  return (
    <div class="lane load-lane">
      <div class="label stacked">
        <b>{sizeHeading()} a week</b>
        <span class={overfull.length ? "warning-text" : "quiet"}>{verdict}</span>
        <Legend items={before ? { ...legend, "load-before": "Before" } : legend} />
        <SizeTicks scale={scale} count={3} />
      </div>
      <svg
        class="track"
        role="img"
        aria-label={`Weekly load against capacity. ${verdict}.`}
        height={HEIGHT}
      >
        {weeks.map((week) => {
          const place = { x: left(week) + 0.5, width: Math.max(right(week) - left(week) - 1, 0.5) };
          const top = y(week.orbits);
          return (
            <g key={week.firstDay}>
              <title>{`Week of ${fullDate(week.firstDay)}: ${number(sizeIn(week.orbits))} of ${size(week.capacity)}`}</title>
              <rect {...place} height={HEIGHT} fill="transparent" />
              <rect {...place} class="load" y={top} height={HEIGHT - top} />
              {overfull.includes(week) && (
                <rect
                  {...place}
                  class="over"
                  y={top}
                  height={Math.max(2, HEIGHT - y(week.overload))}
                />
              )}
            </g>
          );
        })}
        {before && <path class="load-before" d={steps(before, "orbits")} />}
        <path class="capacity" d={steps(weeks, "capacity")} />
      </svg>
    </div>
  );
}
