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

/** What happened to one visit, for which its link set must be planned again. */
export interface Cause {
  readonly visit: VisitId;
  readonly reason: MoveReason;
  /** What happened, as clauses. `subject` is the visit's id, or "it". */
  say(subject: string): string[];
  /** The links that were added or removed, which open the chain to any visit that moves. */
  readonly links?: readonly Constraint[];
}

function constraintCause(visit: VisitId, constraint: Constraint, added: boolean): Cause {
  const { requirement } = constraint;
  const held = added ? "HELD" : "RELEASED";
  return {
    visit,
    reason:
      requirement.kind === "onHold" ? held : added ? "CONSTRAINT_ADDED" : "CONSTRAINT_REMOVED",
    say: (it) => [
      `${printRequirement(requirement)} was ${added ? "added to" : "removed from"} ${it}`,
    ],
    links: kindOf(requirement).links ? [constraint] : [],
  };
}

/** Any of several things that happened to a visit may be why it moved, so all are told. */
function together(causes: readonly Cause[]): Cause {
  return {
    ...causes[causes.length - 1],
    say: (it) => [...new Set(causes.flatMap((cause) => cause.say(it)))],
    links: causes.flatMap(({ links = [] }) => links),
  };
}

function causeOf(event: VisitEvent, draft: Draft): Cause | undefined {
  const { visit } = event;
  const cause = (reason: MoveReason, happened: string): Cause => ({
    visit,
    reason,
    say: (it) => [`${it} ${happened}`],
  });
  const isNew = !draft.base.visit(visit);
  const revised = cause("PROPOSAL_REVISED", "was revised");
  switch (event.type) {
    case "VisitSubmitted":
      return isNew ? cause("SUBMITTED", "was submitted") : revised;
    case "VisitReinstated":
      return cause("PROPOSAL_REVISED", "was reinstated");
    case "ConstraintAdded":
    case "ConstraintRemoved": {
      if (event.constraint.requirement.kind === "note") return undefined;
      const added = event.type === "ConstraintAdded";
      const change = constraintCause(visit, event.constraint, added);
      if (added ? event.constraint.requested : event.requested) return change;
      return isNew ? undefined : { ...together([revised, change]), reason: "PROPOSAL_REVISED" };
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
      const say = (it: string): string[] => [
        `${it} was not executed in its window of ${sayWindow(windows)}`,
      ];
      return [{ visit, reason: "WINDOW_MISSED", say }];
    }
    const isLinked = (): boolean => (draft.linkSetOf(visit)?.visits.length ?? 0) > 1;
    if (each.execution || !(hasOpened || isOnHold(each)) || !isLinked()) return [];
    return [
      {
        visit,
        reason: "TIME_PASSED",
        say: (it) => [`${it} can no longer start before ${sayDay(planningDate)}`],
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

/** The causes in a draft, one for each visit that has any. */
export function causesIn(draft: Draft): Map<VisitId, Cause> {
  const causes = new Map<VisitId, Cause>();
  const settings = changedSettings(draft);
  if (settings) {
    for (const visit of draft.base.visitIds())
      causes.set(visit, { visit, reason: "SETTINGS_CHANGED", say: () => [settings] });
  } else if (draft.base.terms && draft.planningDate > draft.base.planningDate) {
    for (const cause of timeCauses(draft)) causes.set(cause.visit, cause);
  }

  const own = new Map<VisitId, Cause[]>();
  for (const event of draft.events) {
    const cause = "visit" in event ? causeOf(event, draft) : undefined;
    if (cause) own.set(cause.visit, [...(own.get(cause.visit) ?? []), cause]);
  }
  for (const [visit, all] of own) causes.set(visit, together(all));
  return causes;
}
