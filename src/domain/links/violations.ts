// What an execution broke. It stands all the same, as it is a fact.

import { type AngleSet, arc, intersectAngles, type Millidegrees, offsetAngles } from "../angles.ts";
import type { Link } from "../constraints/kind.ts";
import type { VisitId } from "../ids.ts";
import { contains, type Intervals } from "../intervals.ts";
import { skyOver } from "../sky/sky.ts";
import { dayOf } from "../time.ts";
import type { Execution, Visit } from "../visit.ts";
import { sayAngle, sayDays, sayInstant, sayWindow } from "../words.ts";
import { type Citation, citeRule, sayRule } from "./cite.ts";
import { endsOf, type LinkSet } from "./link-set.ts";
import { type Conditions, FLOWN_ANGLE_TOLERANCE, rulesOnDay } from "./problem.ts";
import { linkRules, type Rule, type RuleKind } from "./rules.ts";

export interface Violation {
  readonly message: string;
  readonly constraints: readonly Citation[];
}

const PAST_TENSE: Partial<Record<RuleKind, string>> = {
  sun: "its target was too near the Sun",
  moon: "its target was too near the Moon",
  visibility: "the Earth hid its target for too much of each orbit",
};

const isNear = (allowed: AngleSet, angle: Millidegrees): boolean =>
  intersectAngles(allowed, arc(angle - FLOWN_ANGLE_TOLERANCE, angle + FLOWN_ANGLE_TOLERANCE))
    .length > 0;

function breaksOwn({ times, angles }: Rule, { start, orient }: Execution): boolean {
  if (times) return !contains(times, start);
  const allowed = angles?.(dayOf(start));
  return (
    allowed !== undefined &&
    (orient === undefined ? allowed.length === 0 : !isNear(allowed, orient))
  );
}

function breaksLink(
  link: Link,
  id: VisitId,
  flown: ReadonlyMap<VisitId, Execution | null>,
): boolean {
  if (!endsOf(link).includes(id)) return false;
  if (link.type === "spread") {
    const start = flown.get(id)?.start ?? 0;
    return link.visits.some(
      (other) => Math.abs((flown.get(other)?.start ?? start) - start) > link.within,
    );
  }
  const [from, to] = [flown.get(link.from), flown.get(link.to)];
  if (!from || !to) return false;
  if (link.type === "timing")
    return to.start - from.start < link.min || to.start - from.start > link.max;
  if (from.orient === undefined || to.orient === undefined) return false;
  return !isNear(offsetAngles(arc(from.orient, from.orient), link.offsets), to.orient);
}

/** `lastWindow` is the plan window that the visit had when its execution was recorded. */
export function violationsOf(
  visit: Visit,
  { visits }: LinkSet,
  { horizon, observatory }: Conditions,
  lastWindow: Intervals,
): Violation[] {
  const { id, execution } = visit;
  if (!execution) return [];
  const day = dayOf(execution.start);
  const angle = execution.orient === undefined ? "" : ` at ${sayAngle(execution.orient)}`;
  const violation = (why: string, constraints: Citation[] = []): Violation => ({
    message: `${id} was executed on ${sayInstant(execution.start)}${angle}, but ${why}.`,
    constraints,
  });

  const flown = new Map(visits.map((each) => [each.id, each.execution]));
  // Years from any element set, the model does not know where the orbit was, and accuses nobody.
  const isJudged = ({ kind }: Rule): boolean =>
    (kind !== "visibility" && kind !== "cvz") ||
    !skyOver(observatory, { firstDay: day, lastDay: day }).elementSetWarning();
  const broken = [
    ...rulesOnDay(visit, observatory, day).filter(
      (rule) => breaksOwn(rule, execution) && isJudged(rule),
    ),
    ...linkRules(visits).filter(({ links = [] }) =>
      links.some((link) => breaksLink(link, id, flown)),
    ),
  ];
  const violations = broken.map((rule) =>
    violation(PAST_TENSE[rule.kind] ?? sayRule(rule), citeRule(rule)),
  );
  if (day < horizon.firstDay || day > horizon.lastDay) {
    violations.push(violation(`the plan covers only ${sayDays(horizon)}`));
  }
  if (lastWindow.length > 0 && !contains(lastWindow, execution.start)) {
    violations.push(violation(`that is outside its plan window of ${sayWindow(lastWindow)}`));
  }
  return violations;
}
