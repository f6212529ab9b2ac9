// What an execution broke. It stands all the same, as it is a fact.

import { type AngleSet, arc, intersectAngles, type Millidegrees, offsetAngles } from "../angles.ts";
import type { Link } from "../constraints/kind.ts";
import type { VisitId } from "../ids.ts";
import { contains, daysSpanned, type Intervals } from "../intervals.ts";
import { skyOver } from "../sky/sky.ts";
import { dayOf, type Instant } from "../time.ts";
import type { Execution, Visit } from "../visit.ts";
import { sayAngle, sayDays, sayInstant, sayWindow } from "../words.ts";
import { type Citation, citeRule, isFieldOfRegard, sayFlown, sayRule } from "./cite.ts";
import { endsOf, type LinkSet } from "./link-set.ts";
import { type Conditions, FLOWN_ANGLE_TOLERANCE, rulesOnDay } from "./problem.ts";
import { linkRules, type Rule, type RuleKind } from "./rules.ts";

export interface Violation {
  readonly message: string;
  readonly constraints: readonly Citation[];
  /** What it broke is only a rough model, so the fault may well be the model's. */
  readonly approximate: boolean;
}

const PAST_TENSE: Partial<Record<RuleKind, string>> = {
  sun: "its target was too near the Sun",
  moon: "its target was too near the Moon",
  visibility: "the Earth hid its target for too much of each orbit",
  starTrackers:
    "the star-tracker rule would have ruled that out. That rule is approximate, and the execution stands",
};

const sayBroken = (rule: Rule): string =>
  isFieldOfRegard(rule)
    ? "its target was outside the field of regard"
    : (PAST_TENSE[rule.kind] ?? sayRule(rule));

/** The span of a non-interruptible link rests on estimates of sizes and slews. */
const isApproximate = ({ kind, constraints }: Rule): boolean =>
  kind === "starTrackers" ||
  constraints.some(
    ({ requirement: r }) => (r.kind === "group" || r.kind === "sequence") && r.within === undefined,
  );

const NEED_THE_ORBIT: readonly RuleKind[] = ["visibility", "cvz", "starTrackers"];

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

/** A window need not hold every moment of its days, so a miss among them is given in seconds. */
function sayMissed(window: Intervals, start: Instant): string {
  const outside = `that is outside its plan window of ${sayWindow(window)}`;
  const { firstDay, lastDay } = daysSpanned(window);
  if (dayOf(start) < firstDay || dayOf(start) > lastDay) return outside;
  const nearest = window
    .flatMap((piece) => [piece.start, piece.end])
    .reduce((a, b) => (Math.abs(b - start) < Math.abs(a - start) ? b : a));
  return `${outside}, in which the nearest start is ${sayInstant(nearest)}`;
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
  const violation = (why: string, rule?: Rule): Violation => ({
    message: `${id} ${sayFlown(execution)} on ${sayInstant(execution.start)}${angle}, but ${why}.`,
    constraints: rule ? citeRule(rule) : [],
    approximate: rule !== undefined && isApproximate(rule),
  });

  const flown = new Map(visits.map((each) => [each.id, each.execution]));
  // Years from any element set, the model does not know where the orbit was, and accuses nobody.
  const isJudged = ({ kind }: Rule): boolean =>
    !NEED_THE_ORBIT.includes(kind) ||
    !skyOver(observatory, { firstDay: day, lastDay: day }).elementSetWarning();
  const own = rulesOnDay(visit, observatory, day).filter(
    (rule) => breaksOwn(rule, execution) && isJudged(rule),
  );
  const isOffRoll = own.some(({ kind }) => kind === "roll");
  const broken = [
    ...own.filter(({ kind }) => kind !== "starTrackers" || !isOffRoll),
    ...linkRules(visits, observatory).filter(({ links = [] }) =>
      links.some((link) => breaksLink(link, id, flown)),
    ),
  ];
  const violations = broken.map((rule) => violation(sayBroken(rule), rule));
  if (day < horizon.firstDay || day > horizon.lastDay) {
    violations.push(violation(`the plan covers only ${sayDays(horizon)}`));
  }
  if (lastWindow.length > 0 && !contains(lastWindow, execution.start)) {
    violations.push(violation(sayMissed(lastWindow, execution.start)));
  }
  return violations;
}
