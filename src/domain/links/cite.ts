// Rules as users see them.
import { kindOf, printRequirement } from "../constraints/requirement.ts";
import type { VisitId } from "../ids.ts";
import { dayOf } from "../time.ts";
import type { Constraint, Execution } from "../visit.ts";
import {
  angleName,
  angleText,
  dateText,
  sayAngle,
  sayDay,
  sayInstant,
  sayWindow,
} from "../words.ts";
import { subjectOf } from "./link-set.ts";
import type { IMPLICIT_KINDS, Rule, RuleKind } from "./rules.ts";

/** A constraint as it was when it was cited. It reads the same after the constraint has gone. */
export interface Citation {
  readonly id: string;
  readonly kind: RuleKind;
  readonly visit: VisitId;
  readonly text: string;
}

export const citeConstraint = (visit: VisitId, { id, requirement }: Constraint): Citation => ({
  id,
  kind: requirement.kind,
  visit,
  text: printRequirement(requirement),
});

type Wording = (rule: Rule) => { text: string; clause: string };

/** Whether the Sun bounds a rule's times on both sides. */
export const isFieldOfRegard = ({ kind, observatory }: Rule): boolean =>
  kind === "sun" && observatory?.greatestSunAngleDegrees !== undefined;

export const sayFlown = (execution: Execution | null): string =>
  execution?.failed ? "flew and failed" : "was executed";

const IMPLICIT: Record<(typeof IMPLICIT_KINDS)[number], Wording> = {
  horizon: ({ times = [] }) => ({
    text: `HORIZON ${dateText(times[0].start)} TO ${dateText(times[0].end)}`,
    clause: `the plan covers only ${sayWindow(times)}`,
  }),
  planningDate: ({ times = [] }) => ({
    text: `PLANNING DATE ${dateText(times[0].start)}`,
    clause: `no day before ${sayDay(dayOf(times[0].start))} can still be planned`,
  }),
  sun: (rule) =>
    isFieldOfRegard(rule)
      ? { text: "FIELD OF REGARD", clause: `${rule.visit.id} would be outside the field of regard` }
      : { text: "SUN LIMIT", clause: `${rule.visit.id} would be too near the Sun` },
  moon: ({ visit }) => ({ text: "MOON LIMIT", clause: `${visit.id} would be too near the Moon` }),
  visibility: ({ visit }) => ({
    text: "ORBITAL VISIBILITY",
    clause: `the Earth would hide the target of ${visit.id} for too much of each orbit`,
  }),
  windows: ({ visit }) => ({
    text: "TABLE OF WINDOWS",
    clause: `${visit.id} must start within its table of windows`,
  }),
  roll: ({ visit }) => ({
    text: "ROLL LIMITS",
    clause: `${visit.id} must keep to the day's legal roll`,
  }),
  starTrackers: ({ visit }) => ({
    text: "STAR TRACKERS",
    clause: `${visit.id} must keep to a roll at which the star trackers can hold the telescope`,
  }),
  fixedOrient: ({ visit: { id, fixedOrient }, observatory = {} }) => ({
    text: `${angleName(observatory)} FIXED AT ${angleText(fixedOrient ?? 0)}`,
    clause: `${id} has its ${angleName(observatory)} fixed at ${sayAngle(fixedOrient ?? 0)}`,
  }),
  execution: ({ visit: { id, execution } }) => {
    const { start = 0, orient } = execution ?? {};
    return {
      text: `EXECUTED ${dateText(start)}${orient === undefined ? "" : ` AT ${angleText(orient)}`}`,
      clause: `${id} ${sayFlown(execution)} on ${sayInstant(start)}${orient === undefined ? "" : ` at ${sayAngle(orient)}`}`,
    };
  },
};

const wordingOf = (rule: Rule): ReturnType<Wording> =>
  IMPLICIT[rule.kind as keyof typeof IMPLICIT](rule);

export function citeRule(rule: Rule): Citation[] {
  const { kind, visit, constraints } = rule;
  if (constraints.length > 0) return constraints.map((each) => citeConstraint(visit.id, each));
  return [{ id: `${visit.id}:${kind}`, kind, visit: visit.id, text: wordingOf(rule).text }];
}

export const sayConstraint = (visit: VisitId, { requirement }: Constraint): string =>
  kindOf(requirement).say(requirement, subjectOf(visit));

/** What a rule asks, as a clause of a sentence. */
export const sayRule = (rule: Rule): string =>
  rule.constraints.length > 0
    ? rule.constraints.map((each) => sayConstraint(rule.visit.id, each)).join(", or ")
    : wordingOf(rule).clause;
