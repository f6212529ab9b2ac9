import type { VNode } from "preact";
import type { Frame } from "../chart/frame.ts";
import { handleKey } from "../lib/keys.ts";
import { adjust } from "../lib/route.ts";
import { DAY_MS, fullDate, isoDay, msOf } from "../lib/time.ts";

export const pickDay = (time: number): void => adjust({ day: isoDay(time) });

interface Props {
  readonly frame: Frame;
  readonly day?: string;
  /** Where the keys start when no day is picked. */
  readonly home: number;
}

/** Lies over the charts. It marks the picked day, and lets the keyboard move it. */
export function DayPicker({ frame, day, home }: Props): VNode {
  const {
    x,
    width,
    start,
    end,
    horizon: [first, last],
  } = frame;
  const time = msOf(day ?? isoDay(home));
  const move = (days: number) => (): void => {
    const next = Math.min(Math.max(time + (day ? days * DAY_MS : 0), first), last - DAY_MS);
    if (next < start || next >= end) frame.pan(next - (start + end) / 2);
    pickDay(next);
  };
  const keys = {
    ArrowLeft: move(-1),
    ArrowDown: move(-1),
    ArrowRight: move(1),
    ArrowUp: move(1),
    PageDown: move(-7),
    PageUp: move(7),
    Enter: move(0),
  };
  return (
    <div
      class="day-picker"
      role="slider"
      tabIndex={0}
      aria-label="Day in the chart"
      aria-valuemin={first / DAY_MS}
      aria-valuemax={last / DAY_MS - 1}
      aria-valuenow={time / DAY_MS}
      aria-valuetext={fullDate(time)}
      onKeyDown={(event) => handleKey(keys, event)}
    >
      <svg aria-hidden="true" width={width} height="100%">
        {day && (
          <rect
            class="picked"
            x={x(time)}
            width={Math.max(x(DAY_MS) - x(0), 1)}
            y="-2"
            height="9999"
          />
        )}
      </svg>
    </div>
  );
}
