// An old plan is mostly bygone visits, and planning must not cost more for them.
import type { VisitId } from "../domain/ids.ts";
import { needsWindow } from "../domain/placement.ts";
import { type Day, dayOf } from "../domain/time.ts";
import type { Visit } from "../domain/visit.ts";
import type { Plan } from "./plan.ts";

function isBygone(plan: Plan, id: VisitId): boolean {
  const { execution, withdrawn = false } = plan.visit(id) ?? {};
  // The horizon's first week may begin before it does.
  if (execution) return dayOf(execution.start) < plan.settings.horizon.firstDay - 7;
  // In a draft, a visit that has just been withdrawn still has its window.
  return withdrawn && plan.placement(id).windows.length === 0;
}

/** The first and the last day whose passing can matter to a visit. */
function dueDays(plan: Plan, id: VisitId): [Day, Day] {
  const visit = plan.visit(id) as Visit;
  if (visit.execution) return [dayOf(visit.execution.start), dayOf(visit.execution.start)];
  const [window] = plan.placement(id).windows;
  return [window && needsWindow(visit) ? dayOf(window.start) : -Infinity, Infinity];
}

/** The visits that are still to fly or that load a week of the horizon, and maybe some others. */
export class Agenda {
  /** In order of first submission. */
  readonly ids: readonly VisitId[];
  private readonly places: ReadonlyMap<VisitId, number>;
  /** The two due days of each visit in turn. */
  private readonly due: Float64Array;

  private constructor(
    ids: readonly VisitId[],
    places: ReadonlyMap<VisitId, number> = new Map(ids.map((id, i) => [id, i])),
  ) {
    this.ids = ids;
    this.places = places;
    this.due = new Float64Array(2 * ids.length);
  }

  static of(plan: Plan): Agenda {
    const agenda = new Agenda(plan.visitIds().filter((id) => !isBygone(plan, id)));
    for (const [i, id] of agenda.ids.entries()) agenda.due.set(dueDays(plan, id), 2 * i);
    return agenda;
  }

  /**
   * This agenda of `base`, carried on to a plan in which only some visits differ. Undefined if the
   * horizon has rolled, or if a bygone visit may have come back.
   */
  carriedOn(base: Plan, plan: Plan, changed: readonly VisitId[]): Agenda | undefined {
    const added = changed.filter((id) => !this.places.has(id));
    const [was, is] = [base, plan].map(({ setup }) => setup?.settings.horizon.firstDay);
    if (was !== is || added.some((id) => base.visit(id))) return undefined;
    const next =
      added.length > 0 ? new Agenda([...this.ids, ...added]) : new Agenda(this.ids, this.places);
    next.due.set(this.due);
    for (const id of changed) next.due.set(dueDays(plan, id), 2 * (next.places.get(id) as number));
    return next;
  }

  /**
   * The visits that it can matter to when the planning date moves from one day to a later one: those
   * flown in between, and the unflown ones that are not just waiting for a later window.
   */
  overtaken(from: Day, to: Day): VisitId[] {
    return this.ids.filter((_, i) => this.due[2 * i] < to && this.due[2 * i + 1] >= from);
  }
}
