// Folds events into visits and into the terms that the whole plan shares.
import { isDeepStrictEqual } from "node:util";
import type { PlanEvent, VisitEvent } from "../domain/events.ts";
import type { CapacitySpan, Settings } from "../domain/settings.ts";
import type { Day } from "../domain/time.ts";
import type { Visit } from "../domain/visit.ts";

/** What holds for the whole plan. The empty plan has none. */
export interface Terms {
  readonly settings: Settings;
  /** Later spans override earlier ones. */
  readonly capacity: readonly (CapacitySpan & { readonly revision: number })[];
  /** The revision that last changed `orbitsPerDay`, if it lowered it. */
  readonly usualCapacityCutIn: number | null;
  /** The day that an LRP was last published from. */
  readonly publishedFrom: Day | null;
}

/** An event that cannot follow the ones before it. Only a damaged store has one. */
export class ImpossibleEvent extends Error {}

export function foldTerms(
  terms: Terms | null,
  event: Extract<PlanEvent, { type: "SettingsChanged" | "CapacitySet" | "PlanningDateAdvanced" }>,
  revision: number,
): Terms {
  if (event.type === "SettingsChanged") {
    // Suitability is cached by the observatory's identity, so an equal one must stay the same one.
    const old = terms?.settings.observatory;
    const observatory =
      old && isDeepStrictEqual(old, event.settings.observatory) ? old : event.settings.observatory;
    const settings = { ...event.settings, observatory };
    if (!terms) return { settings, capacity: [], usualCapacityCutIn: null, publishedFrom: null };
    const change = settings.orbitsPerDay - terms.settings.orbitsPerDay;
    if (change === 0) return { ...terms, settings };
    return { ...terms, settings, usualCapacityCutIn: change < 0 ? revision : null };
  }
  if (!terms) throw new ImpossibleEvent(`${event.type} comes before the plan has settings.`);
  if (event.type === "PlanningDateAdvanced") return { ...terms, publishedFrom: event.day };
  const { span } = event;
  const stillShowing = terms.capacity.filter(
    ({ firstDay, lastDay }) => firstDay < span.firstDay || lastDay > span.lastDay,
  );
  return { ...terms, capacity: [...stillShowing, { ...span, revision }] };
}

/** What an event changes of a visit. */
function changeTo(visit: Visit, event: VisitEvent): Partial<Visit> {
  switch (event.type) {
    case "VisitSubmitted":
      return { details: event.details };
    case "ConstraintAdded":
      return {
        constraints: visit.constraints.concat(event.constraint),
        constraintsIssued: visit.constraintsIssued + 1,
      };
    case "ConstraintRemoved":
      return {
        constraints: visit.constraints.filter(({ id }) => id !== event.constraint.id),
      };
    case "VisitExecuted":
      return { execution: event.execution };
    case "ExecutionRetracted":
      return { execution: null };
    case "OrientFixed":
      return { fixedOrient: event.angle };
    case "OrientReleased":
      return { fixedOrient: null };
    case "WindowPinned":
      return { pin: event.days };
    case "WindowUnpinned":
      return { pin: null };
    case "WindowOffered":
      return { offered: { windows: event.windows, orient: event.orient } };
    case "VisitHeld":
    case "VisitReleased":
      return { held: event.type === "VisitHeld" };
    case "VisitWithdrawn":
    case "VisitReinstated":
      return { withdrawn: event.type === "VisitWithdrawn" };
  }
}

export function foldVisit(before: Visit | undefined, event: VisitEvent): Visit {
  if (before) return Object.assign({ ...before }, changeTo(before, event));
  if (event.type !== "VisitSubmitted") {
    throw new ImpossibleEvent(`${event.type} names ${event.visit}, which was never submitted.`);
  }
  return {
    id: event.visit,
    details: event.details,
    constraints: [],
    constraintsIssued: 0,
    execution: null,
    fixedOrient: null,
    pin: null,
    offered: null,
    held: false,
    withdrawn: false,
  };
}
