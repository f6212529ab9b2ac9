import { degreesOrNull, type Millidegrees, toDegrees } from "../../domain/angles.ts";
import { printRequirement } from "../../domain/constraints/requirement.ts";
import { numberOf } from "../../domain/ids.ts";
import type { Interval, Intervals } from "../../domain/intervals.ts";
import type { CapacitySpan, Settings } from "../../domain/settings.ts";
import type { Target } from "../../domain/sky/target.ts";
import { type Day, type DayRange, isoDay, isoInstant } from "../../domain/time.ts";
import { hoursOf, sizeUnitOf, type Units } from "../../domain/units.ts";
import type { Proposal, Visit } from "../../domain/visit.ts";
import { stated } from "../shared/values/common-fields.ts";
import { writeObservatory } from "./observatory.ts";

export interface PlannedVisit {
  readonly visit: Visit;
  readonly planWindows: Intervals;
  readonly assignedOrient: Millidegrees | null;
}

export interface WholePlan {
  readonly settings: Settings;
  readonly planningDate: Day;
  readonly capacity: readonly CapacitySpan[];
  readonly proposals: readonly { proposal: Proposal; visits: readonly PlannedVisit[] }[];
}

const days = ({ firstDay, lastDay }: DayRange): object => ({
  firstDay: isoDay(firstDay),
  lastDay: isoDay(lastDay),
});
const times = ({ start, end }: Interval): object => ({
  start: isoInstant(start),
  end: isoInstant(end),
});
const target = ({ name, position }: Target): object => ({ name, ...position });
const degrees = (angle: Millidegrees | null | undefined): number | undefined =>
  degreesOrNull(angle) ?? undefined;
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined =>
  items.length > 0 ? items : undefined;

const hoursBeside = (orbits: number, units: Units): number | undefined =>
  sizeUnitOf(units) === "HOURS" ? hoursOf(orbits) : undefined;

function visitValue({ visit, planWindows, assignedOrient }: PlannedVisit, units: Units): object {
  const { details, execution } = visit;
  return {
    id: numberOf(visit.id),
    orbits: details.orbits,
    hours: hoursBeside(details.orbits, units),
    target: details.target && target(details.target),
    otherTargets: details.otherTargets?.map(target),
    orbitNeeds: details.orbitNeeds,
    saaModel: details.saaModel,
    requirements: unlessEmpty(visit.constraints.map((c) => printRequirement(c.requirement))),
    windows: details.windows?.map((step) => ({
      ...times(step),
      value: step.value === 1 ? undefined : step.value,
    })),
    rollRanges: details.rollRanges?.map(({ day, from, to }) => ({
      day: isoDay(day),
      from: toDegrees(from),
      to: toDegrees(to),
    })),
    windowsReplaceSky: details.windowsReplaceSky,
    execution: execution
      ? {
          start: isoInstant(execution.start),
          orient: degrees(execution.orient),
          failed: execution.failed,
        }
      : undefined,
    withdrawn: visit.withdrawn || undefined,
    held: visit.held || undefined,
    fixedOrient: degrees(visit.fixedOrient),
    pin: visit.pin ? days(visit.pin) : undefined,
    planWindows: unlessEmpty(planWindows.map(times)),
    assignedOrient: degrees(assignedOrient),
  };
}

/** A JSON list with an item to a line, which keeps a large file small and its changes legible. */
const lines = (items: readonly string[], indent: string): string =>
  items.length === 0
    ? "[]"
    : `[\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}]`;

/** The whole of a plan as a file that imports again. */
export function writePlanFile({ settings, planningDate, capacity, proposals }: WholePlan): string {
  const { horizon, observatory, orbitsPerDay, ...rest } = settings;
  const rate = (orbits: number): object =>
    stated({ orbitsPerDay: orbits, hoursPerDay: hoursBeside(orbits, observatory) });
  const head = {
    horizon: days(horizon),
    observatory: writeObservatory(observatory),
    ...rate(orbitsPerDay),
    settings: rest,
    planningDate: isoDay(planningDate),
  };
  const spans = capacity.map((span) =>
    JSON.stringify({ ...days(span), ...rate(span.orbitsPerDay) }),
  );
  const listed = proposals.map(({ proposal: { id, title, priority }, visits }) => {
    const opening = JSON.stringify({ id, title: title ?? undefined, priority }).slice(0, -1);
    const items = visits.map((visit) => JSON.stringify(visitValue(visit, observatory)));
    return `${opening},"visits":${lines(items, "    ")}}`;
  });
  const members = [
    ...Object.entries(head).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`),
    `"capacity": ${lines(spans, "  ")}`,
    `"proposals": ${lines(listed, "  ")}`,
  ];
  return `{\n  ${members.join(",\n  ")}\n}\n`;
}
