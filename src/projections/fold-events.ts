// Folds events into visits and into the setup that the whole plan shares.

import { isDeepStrictEqual } from "node:util";
import type { PlanEvent, VisitEvent } from "../domain/events.ts";
import type { CapacitySpan, Settings } from "../domain/settings.ts";
import { withElementSets } from "../domain/sky/observatory.ts";
import type { Day } from "../domain/time.ts";
import type { Visit } from "../domain/visit.ts";

/** What holds for the whole plan. The empty plan has none. */
export interface PlanSetup {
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

export function foldSetup(
  setup: PlanSetup | null,
  event: Extract<
    PlanEvent,
    { type: "SettingsChanged" | "ElementSetsAdded" | "CapacitySet" | "PlanningDateAdvanced" }
  >,
  revision: number,
): PlanSetup {
  if (event.type === "SettingsChanged") {
    // Suitability is cached by the observatory's identity, so an equal one must stay the same one.
    const old = setup?.settings.observatory;
    const observatory =
      old && isDeepStrictEqual(old, event.settings.observatory) ? old : event.settings.observatory;
    const settings = { ...event.settings, observatory };
    if (!setup) return { settings, capacity: [], usualCapacityCutIn: null, publishedFrom: null };
    const change = settings.orbitsPerDay - setup.settings.orbitsPerDay;
    if (change === 0) return { ...setup, settings };
    return { ...setup, settings, usualCapacityCutIn: change < 0 ? revision : null };
  }
  if (!setup) throw new ImpossibleEvent(`${event.type} comes before the plan has settings.`);
  if (event.type === "PlanningDateAdvanced") return { ...setup, publishedFrom: event.day };
  if (event.type === "ElementSetsAdded") {
    const { settings } = setup;
    const elementSets = withElementSets(settings.observatory.elementSets, event.elementSets);
    return {
      ...setup,
      settings: { ...settings, observatory: { ...settings.observatory, elementSets } },
    };
  }
  const { span } = event;
  const stillShowing = setup.capacity.filter(
    ({ firstDay, lastDay }) => firstDay < span.firstDay || lastDay > span.lastDay,
  );
  return { ...setup, capacity: [...stillShowing, { ...span, revision }] };
}

/** What an event changes of a visit. */
function changeTo(visit: Visit, event: VisitEvent, revision: number): Partial<Visit> {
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
      return { offered: { windows: event.windows, orient: event.orient, revision } };
    case "VisitHeld":
    case "VisitReleased":
      return { held: event.type === "VisitHeld" };
    case "VisitWithdrawn":
    case "VisitReinstated":
      return { withdrawn: event.type === "VisitWithdrawn" };
  }
}

type State = Omit<Visit, "id" | "details">;

export const UNTOUCHED: State = {
  constraints: [],
  constraintsIssued: 0,
  execution: null,
  fixedOrient: null,
  pin: null,
  offered: null,
  held: false,
  withdrawn: false,
};

/** Every visit is made here, field by field, so that V8 gives them all one hidden class. */
const copyOf = (id: Visit["id"], details: Visit["details"], state: State): Visit => ({
  id,
  details,
  constraints: state.constraints,
  constraintsIssued: state.constraintsIssued,
  execution: state.execution,
  fixedOrient: state.fixedOrient,
  pin: state.pin,
  offered: state.offered,
  held: state.held,
  withdrawn: state.withdrawn,
});

export function foldVisit(before: Visit | undefined, event: VisitEvent, revision: number): Visit {
  if (before)
    return Object.assign(
      copyOf(before.id, before.details, before),
      changeTo(before, event, revision),
    );
  if (event.type !== "VisitSubmitted") {
    throw new ImpossibleEvent(`${event.type} names ${event.visit}, which was never submitted.`);
  }
  return copyOf(event.visit, event.details, UNTOUCHED);
}
