// Which events can move windows, and how each reads in a sentence.
import { kindOf, printRequirement } from "../../domain/constraints/requirement.ts";
import type { VisitEvent } from "../../domain/events.ts";
import type { VisitId } from "../../domain/ids.ts";
import { fromDay } from "../../domain/intervals.ts";
import type { MoveReason } from "../../domain/move.ts";
import { dayOf, startOfDay } from "../../domain/time.ts";
import { type Constraint, isOnHold } from "../../domain/visit.ts";
import { sayAngle, sayDay, sayDays, sayWindow } from "../../domain/words.ts";
import type { Draft } from "../draft.ts";

/** Something that happened to one visit, for which its link set must be planned again. */
export interface Cause {
  readonly visit: VisitId;
  readonly reason: MoveReason;
  /** What happened, as a clause. `subject` is the visit's id, or "it". */
  say(subject: string): string;
  /** The link that was added or removed, which then opens the chain to any visit that moves. */
  readonly link?: Constraint;
}

function constraintCause(visit: VisitId, constraint: Constraint, added: boolean): Cause {
  const { requirement } = constraint;
  const held = added ? "HELD" : "RELEASED";
  return {
    visit,
    reason:
      requirement.kind === "onHold" ? held : added ? "CONSTRAINT_ADDED" : "CONSTRAINT_REMOVED",
    say: (it) =>
      `${printRequirement(requirement)} was ${added ? "added to" : "removed from"} ${it}`,
    link: kindOf(requirement).links && constraint,
  };
}

function causeOf(event: VisitEvent, draft: Draft): Cause | undefined {
  const { visit } = event;
  const cause = (reason: MoveReason, happened: string): Cause => ({
    visit,
    reason,
    say: (it) => `${it} ${happened}`,
  });
  const isNew = !draft.base.visit(visit);
  switch (event.type) {
    case "VisitSubmitted":
    case "VisitReinstated":
      return isNew ? cause("SUBMITTED", "was submitted") : cause("PROPOSAL_REVISED", "was revised");
    case "ConstraintAdded":
    case "ConstraintRemoved": {
      const added = event.type === "ConstraintAdded";
      const change = constraintCause(visit, event.constraint, added);
      if (added ? event.constraint.requested : event.requested) return change;
      if (isNew) return undefined;
      return {
        ...change,
        reason: "PROPOSAL_REVISED",
        say: (it) => `${change.say(it)} in a revision of the proposal`,
      };
    }
    case "VisitExecuted": {
      const { start, orient } = event.execution;
      const angle = orient === undefined ? "" : ` at ORIENT ${sayAngle(orient)}`;
      return cause("EXECUTED", `was executed on ${sayDay(dayOf(start))}${angle}`);
    }
    case "ExecutionRetracted":
      return cause("EXECUTION_RETRACTED", "had its execution retracted");
    case "OrientFixed":
      return cause("ORIENT_FIXED", `had its ORIENT fixed at ${sayAngle(event.angle)}`);
    case "OrientReleased":
      return cause("ORIENT_RELEASED", "had its fixed ORIENT released");
    case "WindowPinned":
      return cause("PINNED", `was pinned to ${sayDays(event.days)}`);
    case "WindowUnpinned":
      return undefined;
    case "WindowOffered":
      return cause("CARRIED_OVER", "had its window carried over from another plan");
    case "VisitHeld":
      return cause("HELD", "was put on hold");
    case "VisitReleased":
      return cause("RELEASED", "was released from hold");
    case "VisitWithdrawn":
      return cause("WITHDRAWN", "was withdrawn");
  }
}

/** The visits whose plan the new planning date may have spoiled. */
function timeCauses(draft: Draft): Cause[] {
  const { planningDate } = draft;
  return draft.visits().flatMap((each): Cause[] => {
    const visit = each.id;
    const { windows } = draft.placement(visit);
    const hasOpened = windows.length > 0 && windows[0].start < startOfDay(planningDate);
    if (hasOpened && fromDay(windows, planningDate).length === 0) {
      const say = (it: string): string =>
        `${it} was not executed in its window of ${sayWindow(windows)}`;
      return [{ visit, reason: "WINDOW_MISSED", say }];
    }
    const isLinked = (): boolean => (draft.linkSetOf(visit)?.visits.length ?? 0) > 1;
    if (each.execution || !(hasOpened || isOnHold(each)) || !isLinked()) return [];
    return [
      {
        visit,
        reason: "TIME_PASSED",
        say: (it) => `${it} can no longer start before ${sayDay(planningDate)}`,
      },
    ];
  });
}

/** What of the settings has changed that a valid window depends on. */
function changedSettings({ base, settings }: Draft): string | undefined {
  const old = base.terms?.settings;
  if (!old || old === settings) return undefined;
  const { firstDay, lastDay } = settings.horizon;
  if (old.observatory !== settings.observatory) return "the observatory's rules were changed";
  if (old.horizon.firstDay !== firstDay || old.horizon.lastDay !== lastDay) {
    return `the horizon became ${sayDays(settings.horizon)}`;
  }
  if (old.windowDays > settings.windowDays)
    return `plan windows were cut to ${settings.windowDays} days`;
  return old.searchBudget < settings.searchBudget ? "the search budget was raised" : undefined;
}

/** The one cause that best explains each visit's change: the last, as it has the final say. */
export function causesIn(draft: Draft): Map<VisitId, Cause> {
  const causes = new Map<VisitId, Cause>();
  const settings = changedSettings(draft);
  for (const visit of settings ? draft.base.visitIds() : []) {
    causes.set(visit, { visit, reason: "SETTINGS_CHANGED", say: () => settings ?? "" });
  }
  if (draft.base.terms && draft.planningDate > draft.base.planningDate) {
    for (const cause of timeCauses(draft)) causes.set(cause.visit, cause);
  }
  for (const event of draft.events) {
    const cause = "visit" in event ? causeOf(event, draft) : undefined;
    if (cause) causes.set(cause.visit, cause);
  }
  return causes;
}
