// Why a visit cannot start, for all the days of the horizon at once.
import { overlaps, wholeDay } from "../intervals.ts";
import type { Day, DayRange } from "../time.ts";
import { sayDay, sayDays } from "../words.ts";
import type { Work } from "../work.ts";
import { type Conflict, rulesOut, whyNotOn } from "./conflict.ts";
import { type Explanation, explainDay } from "./explain.ts";
import { type LinkSetSuitability, valuedSuitability } from "./suitability.ts";

export interface ClosedStretch extends DayRange {
  readonly whyNot: Explanation;
}

/** The horizon's rule is made anew for each conflict, and comes last. */
const isSame = (a: Conflict, b: Conflict): boolean =>
  a.minimal === b.minimal &&
  a.rules.length === b.rules.length &&
  a.rules.every(
    (rule, i) => rule === b.rules[i] || (rule.kind === "horizon" && b.rules[i].kind === "horizon"),
  );

/** The runs of closed days, cut wherever one of the visit's own rules on time opens or closes. */
function closedRuns(suitability: LinkSetSuitability, index: number): DayRange[] {
  const { problem, conditions } = suitability;
  const suitable = valuedSuitability(suitability, index);
  const own = problem.rules.flatMap(({ visit, times }) =>
    visit === problem.visits[index] && times ? [times] : [],
  );
  const runs: { firstDay: Day; lastDay: Day; open: string }[] = [];
  for (let day = conditions.horizon.firstDay; day <= conditions.horizon.lastDay; day++) {
    if (overlaps(suitable, wholeDay(day))) continue;
    const open = own.map((times) => overlaps(times, wholeDay(day))).join();
    const last = runs.at(-1);
    if (last?.lastDay === day - 1 && last.open === open) last.lastDay = day;
    else runs.push({ firstDay: day, lastDay: day, open });
  }
  return runs;
}

/**
 * A stretch has the reason of its first day and of its last, which is proven to rule out every day
 * between. Runs are halved until that holds, which takes far fewer searches than one for each day.
 */
export function* closedStretches(
  suitability: LinkSetSuitability,
  index: number,
): Work<ClosedStretch[]> {
  const { problem, conditions } = suitability;
  const visit = problem.visits[index];
  const found: { firstDay: Day; lastDay: Day; conflict: Conflict }[] = [];
  const conflictOn = (day: Day): Work<Conflict> => whyNotOn(problem, conditions, visit, day);

  function* cover(days: DayRange, ofFirst?: Conflict, ofLast?: Conflict): Work<void> {
    const { firstDay, lastDay } = days;
    const isOneDay = firstDay === lastDay;
    const conflict = ofFirst ?? (isOneDay ? ofLast : undefined) ?? (yield* conflictOn(firstDay));
    yield;
    const atEnd = isOneDay ? conflict : (ofLast ?? (yield* conflictOn(lastDay)));
    const holds =
      isOneDay ||
      (isSame(conflict, atEnd) && (yield* rulesOut(conflict, problem, conditions, visit, days)));
    const before = found.at(-1);
    if (!holds) {
      const middle = Math.floor((firstDay + lastDay) / 2);
      yield* cover({ firstDay, lastDay: middle }, conflict);
      yield* cover({ firstDay: middle + 1, lastDay }, undefined, atEnd);
    } else if (before?.lastDay === firstDay - 1 && isSame(before.conflict, conflict)) {
      before.lastDay = lastDay;
    } else found.push({ firstDay, lastDay, conflict });
  }

  if (!visit.withdrawn) for (const run of closedRuns(suitability, index)) yield* cover(run);
  const stretches: ClosedStretch[] = [];
  for (const { firstDay, lastDay } of visit.withdrawn ? [conditions.horizon] : found) {
    const whyNot = yield* explainDay(suitability, index, firstDay);
    if (!whyNot) continue;
    const sentence = whyNot.sentence.replace(
      ` on ${sayDay(firstDay)}:`,
      ` on ${sayDays({ firstDay, lastDay })}:`,
    );
    stretches.push({ firstDay, lastDay, whyNot: { ...whyNot, sentence } });
    yield;
  }
  return stretches;
}
