import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { VisitDetailFragment } from "../api/generated.ts";
import type { Scale } from "../chart/frame.ts";
import { Bars } from "../chart/marks.tsx";
import { DAY_MS, isoDay, msOf } from "../lib/time.ts";

const [HEIGHT, MARGIN] = [52, 8];

interface Props {
  readonly visit: VisitDetailFragment;
  readonly x: Scale;
}

/** A step for each day, from 0 up to the visit's best day. */
export function UsableOrbits({ visit: { usableOrbits }, x }: Props): VNode | null {
  const counts = usableOrbits.map(({ orbits }) => orbits);
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const steps = useMemo(
    () =>
      usableOrbits
        .filter(({ orbits }) => orbits > 0)
        .map(({ day, orbits }) => ({
          start: day,
          end: isoDay(msOf(day) + DAY_MS),
          value: orbits / most,
        })),
    [usableOrbits, most],
  );
  if (usableOrbits.length === 0) return null;
  const range = fewest === most ? most : `${fewest} to ${most}`;
  return (
    <div class="lane orbits">
      <div class="label stacked">
        <b>Usable orbits a day</b>
        <span class="quiet">South Atlantic Anomaly</span>
        {most > 0 && (
          <span class="tick" style={{ top: `${MARGIN}px` }}>
            {most}
          </span>
        )}
        <span class="tick" style={{ top: `${HEIGHT - MARGIN}px` }}>
          0
        </span>
      </div>
      <svg
        class="track"
        role="img"
        aria-label={`Usable orbits against time: the South Atlantic Anomaly leaves ${range} a day`}
        height={HEIGHT}
      >
        <Bars x={x} steps={steps} kind="load" top={MARGIN} height={HEIGHT - 2 * MARGIN} />
      </svg>
    </div>
  );
}
