import { z } from "zod";
import { daysSpanned, fromDay, intersect, spanOfDays } from "../domain/intervals.ts";
import { Budget, UNDECIDED, withinBudget } from "../domain/links/budget.ts";
import { planningDateRule, withRules } from "../domain/links/conflict.ts";
import { explainDay } from "../domain/links/explain.ts";
import type { Rule } from "../domain/links/rules.ts";
import { solve } from "../domain/links/solve.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import { needsWindow } from "../domain/placement.ts";
import type { Warning } from "../domain/problems.ts";
import { type Day, type DayRange, dayCount } from "../domain/time.ts";
import { isOnHold, type Visit } from "../domain/visit.ts";
import { sayDay, sayDays } from "../domain/words.ts";
import type { Work } from "../domain/work.ts";
import { command, type Decision, isRefusal, NO_CHANGE, refuse } from "./shared/command.ts";
import * as field from "./shared/fields.ts";
import { findPendingVisit } from "./shared/find-visit.ts";

/** Whether a schedule is known that keeps this pin and every other of the link set. */
function* fitsOtherPins(
  { problem, conditions }: LinkSetSuitability,
  pinned: Visit,
  days: DayRange,
  from: Day,
): Work<boolean> {
  const pins = problem.visits.filter(needsWindow).flatMap((visit): Rule[] => {
    const pin = visit === pinned ? days : visit.pin;
    return pin ? [{ kind: "between", visit, constraints: [], times: [spanOfDays(pin)] }] : [];
  });
  const all = withRules(problem, [planningDateRule(pinned, from), ...problem.rules, ...pins]);
  const schedule = yield* withinBudget(solve(all, new Budget(conditions.searchBudget)));
  return schedule !== null && schedule !== UNDECIDED;
}

/** Overrules the scheduler: the window becomes what is usable of these days, and repair leaves it. */
export const pinPlanWindow = command({
  input: z
    .object({ visit: field.visit, firstDay: field.day, lastDay: field.day })
    .superRefine(field.daysInOrder),

  *decide(plan, { visit: written, ...days }): Work<Decision> {
    const visit = findPendingVisit(plan, written);
    if (isRefusal(visit)) return visit;
    if (visit.pin?.firstDay === days.firstDay && visit.pin.lastDay === days.lastDay)
      return NO_CHANGE;
    if (isOnHold(visit))
      return refuse("INVALID_INPUT", `${visit.id} is on hold. Release it first.`, "visit");
    const { settings, planningDate } = plan;
    if (dayCount(days) > settings.windowDays) {
      const message = `A plan window spans at most ${settings.windowDays} days, and ${sayDays(days)} is ${dayCount(days)}.`;
      return refuse("INVALID_INPUT", message, "lastDay");
    }

    const { suitability, index } = yield* plan.suitabilityOfVisit(visit);
    const usable = fromDay(intersect(suitability.times[index], [spanOfDays(days)]), planningDate);
    if (usable.length === 0 || !(yield* fitsOtherPins(suitability, visit, days, planningDate))) {
      const conflict = (yield* explainDay(suitability, index, days.lastDay)) ?? undefined;
      const otherwise = `It leaves no schedule from ${sayDay(planningDate)} on that keeps the link set's pins.`;
      const message = `${visit.id} cannot be pinned to ${sayDays(days)}. ${(usable.length === 0 && conflict?.sentence) || otherwise}`;
      return { ...refuse("OUTSIDE_SUITABILITY", message, "firstDay"), conflict };
    }

    const kept = daysSpanned(usable);
    const message = `Of ${sayDays(days)}, ${visit.id} can start only in ${sayDays(kept)}.`;
    const warnings: Warning[] =
      dayCount(kept) < dayCount(days) ? [{ code: "OVERRULED", message }] : [];
    return { events: [{ type: "WindowPinned", visit: visit.id, days }], warnings };
  },
});
