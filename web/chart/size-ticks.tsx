import type { ScaleLinear } from "d3-scale";
import type { VNode } from "preact";
import { number } from "../lib/words.ts";

interface Props {
  readonly scale: ScaleLinear<number, number>;
  /** About how many there are to be. */
  readonly count: number;
}

/** The labels up the side of a chart of bars. Zero has none. */
export const SizeTicks = ({ scale, count }: Props): VNode => (
  <>
    {scale
      .ticks(count)
      .filter((tick) => tick > 0)
      .map((tick) => (
        <span key={tick} class="tick" style={{ top: `${scale(tick)}px` }}>
          {number(tick)}
        </span>
      ))}
  </>
);
