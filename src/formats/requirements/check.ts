import { isObservation, observationIn } from "../../domain/constraints/references.ts";
import {
  kindOf,
  printRequirement,
  type Requirement,
} from "../../domain/constraints/requirement.ts";
import { observationOf, type VisitNumber } from "../../domain/ids.ts";
import { LIMITS } from "../../domain/limits.ts";
import { didYouMean, type ErrorCode, quote, type UserError } from "../../domain/problems.ts";
import { sayList } from "../../domain/words.ts";

const observations = new WeakMap<ReadonlySet<VisitNumber>, Set<number | undefined>>();

/** Worked out once for a proposal, as each of its visits may ask. */
function observationsAmong(known: ReadonlySet<VisitNumber>): Set<number | undefined> {
  const found = observations.get(known) ?? new Set([...known].map(observationOf));
  observations.set(known, found);
  return found;
}

/** What is wrong with a visit's requirements taken together, and among the visits it can name. */
export function checkRequirements(
  visit: { number: VisitNumber; hasTarget: boolean; requirements: readonly Requirement[] },
  known: ReadonlySet<VisitNumber>,
): UserError[] {
  const { number, hasTarget, requirements } = visit;
  if (requirements.length > LIMITS.constraintsOnVisit) {
    const message = `A visit has at most ${LIMITS.constraintsOnVisit} requirements, and this one has ${requirements.length}.`;
    return [{ code: "LIMIT_EXCEEDED", message }];
  }
  const errors: UserError[] = [];
  const periods = requirements.some(({ kind }) => kind === "phase")
    ? new Set(requirements.filter(({ kind }) => kind === "period").map(printRequirement)).size
    : 0;
  for (const requirement of requirements) {
    const refuse = (reason: string, code: ErrorCode = "INVALID_REQUIREMENT"): void => {
      errors.push({ code, message: `${quote(printRequirement(requirement))} ${reason}` });
    };
    const named = kindOf(requirement).names?.(requirement) ?? [];
    const unknown = named.filter((name) => !known.has(name) && !isObservation(name));
    const absent = named
      .flatMap((name) => observationIn(name) ?? [])
      .filter((observation) => !observationsAmong(known).has(observation));
    if (absent.length > 0) {
      const which = `observation${absent.length > 1 ? "s" : ""} ${sayList(absent.map(String))}`;
      refuse(`names ${which}, which the proposal does not have.`, "UNKNOWN_VISIT");
    }
    if (unknown.length > 0) {
      const taken = new Set([number, ...named]);
      const others = [...known].filter((other) => !taken.has(other));
      if (requirement.kind === "orientFromVisit") others.push("NOMINAL");
      const visits = `${unknown.length > 1 ? "visits" : "visit"} ${sayList(unknown)}`;
      const suggestion = didYouMean(unknown[0], others);
      refuse(`names ${visits}, which the proposal does not have.${suggestion}`, "UNKNOWN_VISIT");
    }
    if ("visit" in requirement && requirement.visit === number) {
      refuse(`links visit ${number} to itself.`);
    }
    // The visits of an observation can all have its angle, but none can follow or differ from it.
    if ("visit" in requirement && requirement.kind !== "sameOrient") {
      const own = observationOf(number);
      if (own !== undefined && own === observationIn(requirement.visit))
        refuse(`links observation ${own} to itself.`);
    }
    if (requirement.kind === "phase" && periods !== 1) {
      refuse(`needs one PERIOD on the visit, which has ${periods || "none"}.`);
    }
    if (requirement.kind === "cvz" && !hasTarget) refuse("needs a target, and the visit has none.");
  }
  return errors;
}
