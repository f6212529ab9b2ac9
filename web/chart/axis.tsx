import { utcDay, utcMonday, utcMonth } from "d3-time";
import type { VNode } from "preact";
import { clockOf, DAY_MS, dayAndMonth, monthOf, msOf, yearDay, yearOf } from "../lib/time.ts";
import type { Frame } from "./frame.ts";

const TICK_PX = 58;

function ticksOf({ x, width, start, end }: Frame): Date[] {
  const most = Math.max(1, width / TICK_PX);
  const days = (end - start) / DAY_MS / most;
  if (days <= 0.5) return x.ticks(most / 1.5);
  if (days <= 1) return x.ticks(utcDay);
  if (days <= 7) return days <= 1.3 ? x.ticks(most / 1.5) : x.ticks(utcMonday);
  const months = [1, 2, 3, 6].find((n) => days <= n * 30);
  return months ? x.ticks(utcMonth.every(months) ?? utcMonth) : x.ticks(most / 2);
}

function labelOf(tick: Date, byMonth: boolean): string {
  if (+tick % DAY_MS !== 0) return clockOf(tick);
  if (!byMonth) return dayAndMonth(tick);
  return tick.getUTCMonth() === 0 ? `Jan ${yearOf(tick)}` : monthOf(tick);
}

/** Dates above, and the day of the year below, with the zoom buttons beside them. */
export function Axis({ frame }: { frame: Frame }): VNode {
  const ticks = ticksOf(frame);
  const byMonth = ticks.every((tick) => tick.getUTCDate() === 1);
  const roomAtStart = ticks.length > 0 && frame.x(ticks[0]) > TICK_PX;
  return (
    <div class="lane axis">
      <div class="label">
        <span class="joined">
          <button type="button" aria-label="Zoom out" onClick={() => frame.zoom(2)}>
            −
          </button>
          <button type="button" aria-label="Zoom in" onClick={() => frame.zoom(0.5)}>
            +
          </button>
          <button type="button" onClick={() => frame.show(...frame.horizon)}>
            Whole horizon
          </button>
        </span>
        <span class="quiet last">UTC</span>
      </div>
      <div class="track" ref={frame.ruler.ref}>
        <svg aria-hidden="true" height="34">
          {roomAtStart && (
            <>
              <text x="4" y="15">
                {dayAndMonth(frame.start)}
              </text>
              <text x="4" y="28" class="small">
                {yearDay(frame.start)}
              </text>
            </>
          )}
          {ticks.map((tick) => (
            <g key={+tick} transform={`translate(${Math.round(frame.x(tick)) + 0.5})`}>
              <line class="rule" y1="4" y2="34" />
              {frame.x(tick) < frame.width - TICK_PX + 6 && (
                <>
                  <text x="4" y="15">
                    {labelOf(tick, byMonth)}
                  </text>
                  <text x="4" y="28" class="small">
                    {+tick % DAY_MS === 0 && yearDay(tick)}
                  </text>
                </>
              )}
            </g>
          ))}
        </svg>
      </div>
    </div>
  );
}

/** Behind its parent's lanes: the axis's lines, and a shade over the days that can no longer be planned. */
export function Backdrop({ frame }: { frame: Frame }): VNode {
  const { x, width, planningDate } = frame;
  const today = planningDate ? Math.min(x(msOf(planningDate)), width + 2) : 0;
  const lines = ticksOf(frame).map((tick) => `M${Math.round(x(tick)) + 0.5},0V9999`);
  return (
    <svg class="backdrop" aria-hidden="true" width={width}>
      {today > 0 && <rect class="past" width={today} height="100%" />}
      <path class="grid" d={lines.join("")} />
      {today > 0 && <line class="today" x1={today} x2={today} y2="100%" />}
    </svg>
  );
}
