// What the criteria ask about each day of a visit, whatever its angle and its partners' windows.
import { firstReaching } from "../../intervals.ts";
import { skyOf } from "../../links/problem.ts";
import { micrometeoroidZoneOf, usableOrbitsOf } from "../../links/rules.ts";
import type { LinkSetSuitability } from "../../links/suitability.ts";
import { type Day, type DayRange, dayCount, endOfDay, startOfDay } from "../../time.ts";
import type { ValuedInterval } from "../../visit.ts";

let blank: number[] = [];

/** All NaN. Copies of one array are quick to make, and hold unboxed numbers from the start. */
export function blanks(length: number): number[] {
  if (blank.length < length) blank = Array.from({ length: 2 * length }, () => Number.NaN);
  return blank.slice(0, length);
}

/** Running totals of something that each day has, so that any run of days sums in one step. */
export type Totals = readonly number[];

/** A number for each day of the horizon, worked out when first needed. */
export class Daily {
  private readonly firstDay: Day;
  private readonly known: number[];
  private readonly workOut: (day: Day) => number;
  private readonly least: number;
  private readonly range: number;

  /** Totals count a day as 0 at `least`, and as 1 at `most`. */
  constructor(horizon: DayRange, workOut: (day: Day) => number, least = 0, most = 1) {
    this.firstDay = horizon.firstDay;
    this.known = blanks(dayCount(horizon));
    this.workOut = workOut;
    this.least = least;
    this.range = most - least;
  }

  on(day: Day): number {
    const i = day - this.firstDay;
    if (Number.isNaN(this.known[i])) this.known[i] = this.workOut(day);
    return this.known[i];
  }

  totalsOver(days: readonly Day[]): Totals {
    const totals = blanks(days.length + 1);
    totals[0] = 0;
    for (let i = 0; i < days.length; i++)
      totals[i + 1] = totals[i] + (this.on(days[i]) - this.least) / this.range;
    return totals;
  }
}

/** Each is absent where it does not apply to the visit. */
export interface DailyValues {
  /** The best of its suitability values (3.2). */
  readonly value: Daily | undefined;
  /** The nominal roll, if it has an angle to be assigned. */
  readonly nominal: Daily | undefined;
  /** The share of the orbits through the anomaly that it can use. */
  readonly hiding: Daily | undefined;
  /** 1 outside the micrometeoroid zone. */
  readonly sheltered: Daily | undefined;
}

function bestValueOn(windows: readonly ValuedInterval[], day: Day): number {
  let best = 0;
  for (let i = firstReaching(windows, startOfDay(day)); windows[i]?.start <= endOfDay(day); i++) {
    best = Math.max(best, windows[i].value);
  }
  return best;
}

function valuesOf({ network, conditions }: LinkSetSuitability, node: number): DailyValues {
  const { visit, nominal, oriented } = network.nodes[node];
  const { horizon } = conditions;
  const { windows } = visit.details;
  const sky = skyOf(conditions);
  const isInZone = micrometeoroidZoneOf(visit, sky);
  const usable = usableOrbitsOf(visit, sky);
  return {
    value: windows && new Daily(horizon, (day) => bestValueOn(windows, day)),
    nominal: nominal && oriented ? new Daily(horizon, nominal) : undefined,
    hiding:
      usable && usable.most > usable.least
        ? new Daily(horizon, usable.on, usable.least, usable.most)
        : undefined,
    sheltered: isInZone && new Daily(horizon, (day) => Number(!isInZone(day))),
  };
}

/** A link set is placed, scored and perhaps placed again before the next one has its turn. */
let latest: { suitability: LinkSetSuitability; values: Map<number, DailyValues> } | undefined;

export function dailyValuesOf(suitability: LinkSetSuitability, node: number): DailyValues {
  if (latest?.suitability !== suitability) latest = { suitability, values: new Map() };
  const values = latest.values.get(node) ?? valuesOf(suitability, node);
  latest.values.set(node, values);
  return values;
}
