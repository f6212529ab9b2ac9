import { scaleLinear } from "d3-scale";
import { line } from "d3-shape";
import type { VNode } from "preact";
import type { AnglesFragment, VisitDetailFragment } from "../api/generated.ts";
import type { Scale } from "../chart/frame.ts";
import { Legend } from "../chart/legend.tsx";
import { box, Diamond } from "../chart/marks.tsx";
import { DAY_MS, msOf } from "../lib/time.ts";
import { angleName } from "../lib/units.ts";
import { degrees } from "../lib/words.ts";
import type { DayAnswer } from "./day-panel.tsx";

type Day = VisitDetailFragment["dailyRoll"][number];

const HEIGHT = 220;
const TICKS = [0, 90, 180, 270, 360];
const y = scaleLinear([0, 360], [HEIGHT - 10, 10]);

/** A range that passes through 0 is drawn in two parts. */
const unwrap = ({ from, to }: AnglesFragment): number[][] =>
  from <= to
    ? [[from, to]]
    : [
        [from, 360],
        [0, to],
      ];

function band(
  days: readonly Day[],
  field: "ranges" | "closedByStarTrackers" | "feasible",
  x: Scale,
): string {
  const width = x(DAY_MS) - x(0);
  const boxes = days.flatMap((day) =>
    day[field].flatMap(unwrap).map(([from, to]) => {
      const height = Math.max(y(from) - y(to), 3);
      return box(x(msOf(day.day)), y((from + to) / 2) - height / 2, width + 0.3, height);
    }),
  );
  return boxes.join("");
}

/** The line breaks where days are missing, and where it wraps round. */
function nominalLine(days: readonly Day[], x: Scale): string {
  const runs: [number, number][][] = [];
  for (const [i, { day, nominal }] of days.entries()) {
    const follows = i > 0 && msOf(day) - msOf(days[i - 1].day) === DAY_MS;
    if (!follows || Math.abs(nominal - days[i - 1].nominal) > 180) runs.push([]);
    runs[runs.length - 1].push([x(msOf(day) + DAY_MS / 2), y(nominal)]);
  }
  return runs.map(line()).join("");
}

interface Props {
  readonly visit: VisitDetailFragment;
  readonly x: Scale;
  readonly answer?: DayAnswer;
}

export function RollPlot({ visit, x, answer }: Props): VNode | null {
  const { dailyRoll, planWindows, execution } = visit;
  if (dailyRoll.length === 0) return null;
  const angle = visit.fixedOrient ?? visit.assignedOrient;
  const witness = answer?.witness?.find((one) => one.visit.id === visit.id);
  const assigned = angle === null ? undefined : { assigned: `Assigned angle, ${degrees(angle)}` };
  const closed = band(dailyRoll, "closedByStarTrackers", x);
  return (
    <div class="lane roll">
      <div class="label stacked">
        <b>Roll ({angleName()})</b>
        <Legend
          items={{
            suitable: "Legal",
            ...(closed ? { closed: "Closed by star trackers" } : {}),
            feasible: "Left by constraints and links",
            nominal: "Nominal",
            ...assigned,
          }}
        />
        {TICKS.map((tick) => (
          <span key={tick} class="tick" style={{ top: `${y(tick)}px` }}>
            {tick}°
          </span>
        ))}
      </div>
      <svg class="track" role="img" aria-label="Roll against time" height={HEIGHT}>
        {TICKS.map((tick) => (
          <line key={tick} class="grid" x2="100%" y1={y(tick)} y2={y(tick)} />
        ))}
        {closed && <path class="closed" d={closed} />}
        <path class="suitable" d={band(dailyRoll, "ranges", x)} />
        {angle !== null && <line class="assigned faint" x2="100%" y1={y(angle)} y2={y(angle)} />}
        <path class="feasible" d={band(dailyRoll, "feasible", x)} />
        <path class="nominal" d={nominalLine(dailyRoll, x)} />
        {angle !== null && (
          <g transform={`translate(0,${y(angle)})`}>
            {planWindows.map(({ start, end }) => (
              <line key={start} class="assigned" x1={x(msOf(start))} x2={x(msOf(end))} />
            ))}
          </g>
        )}
        {execution?.orient != null && (
          <Diamond x={x(msOf(execution.start))} y={y(execution.orient)} />
        )}
        {witness?.orient != null && (
          <circle class="witness" cx={x(msOf(witness.start))} cy={y(witness.orient)} r="4" />
        )}
      </svg>
    </div>
  );
}
