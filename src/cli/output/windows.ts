// Plan windows as results give them: in ISO times, from the library and from GraphQL alike.
import { countDays, type Intervals } from "../../domain/intervals.ts";
import { hoursOf } from "../../domain/units.ts";
import type { PlannedVisit } from "../../index.ts";
import type { Units } from "../../library/types.ts";

export type Windows = PlannedVisit["planWindows"];

export const secondsOf = (time: string): number => Math.floor(Date.parse(time) / 1000);

export const intervalsOf = (windows: Windows): Intervals =>
  windows.map(({ start, end }) => ({ start: secondsOf(start), end: secondsOf(end) }));

export const startOf = (windows: Windows): string | null => windows[0]?.start ?? null;
export const endOf = (windows: Windows): string | null => windows.at(-1)?.end ?? null;

export const VISIT_COLUMNS: readonly string[] = [
  "visit",
  "status",
  "target",
  "orbits",
  "windowStart",
  "windowEnd",
  "windowDays",
  "assignedOrient",
  "executedAt",
  "executedOrient",
  "windowPieces",
];

/** Hubble's tables keep the columns that they always had. Others also say their hours and angle. */
export const visitColumns = ({ size, angleAxis }: Units): string[] => [
  ...VISIT_COLUMNS.flatMap((name) =>
    name === "orbits" && size === "HOURS" ? [name, "hours"] : name,
  ),
  ...(angleAxis === "U3" ? [] : ["angle"]),
];

export type Row = Record<string, string | number | boolean | null>;

export const visitRow = (visit: Omit<PlannedVisit, "hours" | "suitability" | "proven">): Row => ({
  visit: visit.id,
  status: visit.status,
  target: visit.target,
  orbits: visit.orbits,
  windowStart: startOf(visit.planWindows),
  windowEnd: endOf(visit.planWindows),
  windowDays: countDays(intervalsOf(visit.planWindows)),
  assignedOrient: visit.assignedOrient,
  executedAt: visit.execution?.start ?? null,
  executedOrient: visit.execution?.orient ?? null,
  windowPieces: visit.planWindows.map(({ start, end }) => `${start}/${end}`).join(" "),
});

/** A visit under `visitColumns`. */
export const visitRowIn =
  (units: Units) =>
  (visit: Parameters<typeof visitRow>[0]): Row => ({
    ...visitRow(visit),
    ...(units.size === "HOURS" && { hours: hoursOf(visit.orbits) }),
    ...(units.angleAxis !== "U3" && { angle: units.angleName }),
  });
