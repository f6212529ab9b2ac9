// What a revision changed of one visit. Events that undo each other leave no fact.
import { isDeepStrictEqual } from "node:util";
import { kindOf, printRequirement } from "../../domain/constraints/requirement.ts";
import { sayFlown } from "../../domain/links/cite.ts";
import type { MoveReason } from "../../domain/move.ts";
import { dayOf } from "../../domain/time.ts";
import type { Units } from "../../domain/units.ts";
import type { Constraint, Execution, Visit } from "../../domain/visit.ts";
import { angleName, sayAngle, sayDay, sayDays, sayInstant } from "../../domain/words.ts";
import { UNTOUCHED } from "../fold-events.ts";
import type { Fact } from "./fact.ts";

function constraintFact(
  visit: Visit,
  constraint: Constraint,
  added: boolean,
  requested: boolean,
): Fact {
  const { requirement } = constraint;
  const isHold = requirement.kind === "onHold";
  const [hold, change] = added
    ? (["HELD", "CONSTRAINT_ADDED"] as const)
    : (["RELEASED", "CONSTRAINT_REMOVED"] as const);
  return {
    key: constraint.id,
    visit: visit.id,
    reason: requested ? (isHold ? hold : change) : "PROPOSAL_REVISED",
    say: (it) => [
      ...(requested ? [] : [`${it} was revised`]),
      `${printRequirement(requirement)} was ${added ? "added to" : "removed from"} ${it}`,
    ],
    links: kindOf(requirement).links ? [constraint] : [],
    decisive: isHold && added,
    changeVisit: (now) => ({
      ...now,
      constraints: added
        ? [...now.constraints, constraint]
        : now.constraints.filter(({ id }) => id !== constraint.id),
    }),
  };
}

function constraintFacts(before: Visit, after: Visit, requested: ReadonlySet<string>): Fact[] {
  if (before.constraints === after.constraints) return [];
  const onlyIn = (one: Visit, other: Visit): Constraint[] => {
    const others = new Set(other.constraints.map(({ id }) => id));
    return one.constraints.filter(
      ({ id, requirement }) => !others.has(id) && requirement.kind !== "note",
    );
  };
  return [
    ...onlyIn(before, after).map((each) =>
      constraintFact(after, each, false, requested.has(each.id)),
    ),
    ...onlyIn(after, before).map((each) =>
      constraintFact(after, each, true, each.requested === true),
    ),
  ];
}

/** The time of day is given where it is all that a correction changed. */
function sayExecution({ execution }: Visit, known: Execution | null, units: Units): string {
  if (!execution) return "had its execution retracted";
  const angle =
    execution.orient === undefined ? "" : ` at ${angleName(units)} ${sayAngle(execution.orient)}`;
  const day = dayOf(execution.start);
  return `${sayFlown(execution)} on ${known && dayOf(known.start) === day ? sayInstant(execution.start) : sayDay(day)}${angle}`;
}

/** `removedOnRequest` holds the ids of the constraints that a command removed, and not a proposal. */
export function factsBetween(
  before: Visit,
  after: Visit,
  removedOnRequest: ReadonlySet<string>,
  units: Units,
): Fact[] {
  const facts: Fact[] = [];
  const add = (part: keyof Visit, reason: MoveReason, happened: string, decisive = false): void => {
    // To have flown, a visit must be in the plan.
    const change = part === "execution" ? { withdrawn: after.withdrawn } : {};
    facts.push({
      key: `${after.id}:${part}`,
      visit: after.id,
      reason,
      say: (it) => [`${it} ${happened}`],
      decisive,
      changeVisit: (now) => ({ ...now, ...change, [part]: after[part] }),
    });
  };
  const differs = (part: keyof Visit): boolean => !isDeepStrictEqual(before[part], after[part]);
  const { withdrawn, execution, held, fixedOrient, pin } = after;

  if (differs("details")) add("details", "PROPOSAL_REVISED", "was revised");
  facts.push(...constraintFacts(before, after, removedOnRequest));
  if (differs("withdrawn") && !execution) {
    if (withdrawn) add("withdrawn", "WITHDRAWN", "was withdrawn", true);
    else add("withdrawn", "PROPOSAL_REVISED", "was reinstated");
  }
  if (differs("execution"))
    add(
      "execution",
      execution ? "EXECUTED" : "EXECUTION_RETRACTED",
      sayExecution(after, before.execution, units),
      Boolean(execution),
    );
  if (differs("held")) {
    if (held) add("held", "HELD", "was put on hold", true);
    else add("held", "RELEASED", "was released from hold");
  }
  if (differs("fixedOrient")) {
    const name = angleName(units);
    if (fixedOrient === null)
      add("fixedOrient", "ORIENT_RELEASED", `had its fixed ${name} released`);
    else add("fixedOrient", "ORIENT_FIXED", `had its ${name} fixed at ${sayAngle(fixedOrient)}`);
  }
  if (pin && pin !== before.pin) add("pin", "PINNED", `was pinned to ${sayDays(pin)}`);
  if (before.offered !== after.offered)
    add("offered", "CARRIED_OVER", "had its window carried over from another plan");
  return facts;
}

/** A new visit is one fact, with all that came with it. The last of that gives the reason. */
export function submissionOf(visit: Visit, units: Units): Fact {
  const constraints = visit.constraints.filter(({ requested }) => !requested);
  const bare: Visit = { ...visit, ...UNTOUCHED, constraints };
  const news = factsBetween(bare, visit, new Set(), units);
  return {
    key: `${visit.id}:submitted`,
    visit: visit.id,
    reason: news.at(-1)?.reason ?? "SUBMITTED",
    say: (it) => [`${it} was submitted`, ...news.flatMap((fact) => fact.say(it))],
    links: news.flatMap(({ links = [] }) => links),
    decisive: true,
  };
}
