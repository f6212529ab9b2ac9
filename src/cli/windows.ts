// Plan windows as results give them: in ISO times, from the library and from GraphQL alike.
import { countDays, type Intervals } from "../domain/intervals.ts";
import type { PlannedVisit } from "../index.ts";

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

export type Row = Record<string, string | number | boolean | null>;

export const visitRow = (visit: Omit<PlannedVisit, "suitability" | "proven">): Row => ({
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
