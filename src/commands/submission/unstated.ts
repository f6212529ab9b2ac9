// A table revises only what it has columns for. The rest of each visit stays as the plan has it.
import { numberOf, visitId } from "../../domain/ids.ts";
import type { UserError } from "../../domain/problems.ts";
import type { Target } from "../../domain/sky/target.ts";
import { radians } from "../../domain/sky/vector.ts";
import type { SubmittedProposal, SubmittedVisit, Unstated } from "../../domain/submission.ts";
import type { Visit, VisitDetails } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { checkRequirements } from "../../formats/requirements/check.ts";
import { nameOfPosition, sayUnplaced, stated } from "../../formats/shared/values/common-fields.ts";
import type { Plan } from "../../projections/plan.ts";

/** Tables round their coordinates. A move of less than this leaves SPIKE's windows good. */
const NEAR_DEGREES = 0.01;

function isNear({ position: a }: Target, { position: b }: Target): boolean {
  if ("body" in a || "body" in b) return nameOfPosition(a) === nameOfPosition(b);
  const east = (((a.ra - b.ra + 540) % 360) - 180) * Math.cos(radians(a.dec));
  return Math.hypot(east, a.dec - b.dec) < NEAR_DEGREES;
}

function targetOf(
  given: Target | undefined,
  known: Target | undefined,
  unstated: Unstated,
): Target | undefined {
  const { positionOf: name, targetName } = unstated;
  if (!known) return given;
  if (name === "" || name?.toUpperCase() === known.name.toUpperCase()) return known;
  const hasOwnName = known.name !== nameOfPosition(known.position);
  return given && targetName && hasOwnName ? { ...given, name: known.name } : given;
}

function detailsOf(
  given: VisitDetails,
  known: VisitDetails | undefined,
  unstated: Unstated,
): VisitDetails {
  const target = targetOf(given.target, known?.target, unstated);
  const details = { ...known, orbits: given.orbits, target };
  const isSameSky =
    target && known?.target ? isNear(target, known.target) : target === known?.target;
  if (isSameSky) return stated(details);
  // These were worked out for the sky where the target was.
  const { rollRanges, windowsReplaceSky, windows, otherTargets, ...rest } = details;
  return stated({
    ...rest,
    windows: windowsReplaceSky ? undefined : windows,
    otherTargets: target && otherTargets,
  });
}

function filledIn(visit: SubmittedVisit, known: Visit | undefined): SubmittedVisit {
  const { unstated, details, requirements } = visit;
  if (!unstated) return visit;
  return {
    ...visit,
    details: detailsOf(details, known?.details, unstated),
    requirements:
      unstated.requirements && known ? known.constraints.map((c) => c.requirement) : requirements,
  };
}

/** The proposal with what it leaves out taken from the plan, and what is then wrong with it. */
export function* withUnstated(
  plan: Plan,
  given: SubmittedProposal,
): Work<{ proposal: SubmittedProposal; errors: UserError[] }> {
  const idOf = ({ number }: SubmittedVisit): string => visitId(given.id, number);
  const visits = given.visits.map((visit) => filledIn(visit, plan.visit(idOf(visit))));
  const untargeted = visits.filter(({ unstated, details }) => unstated && !details.target);
  yield;
  const numbers = new Set([
    ...visits.map(({ number }) => number),
    ...(plan.proposal(given.id)?.visits.map(numberOf) ?? []),
  ]);
  const errors = untargeted.flatMap((visit): UserError[] => {
    const { unstated, place } = visit;
    if (unstated?.positionOf)
      return [{ code: "INVALID_FILE", message: `${place}: ${sayUnplaced(unstated.positionOf)}` }];
    return checkRequirements({ ...visit, hasTarget: false }, numbers).map(({ code, message }) => ({
      code,
      message: `${place} (visit ${idOf(visit)}): ${message}`,
    }));
  });
  return { proposal: { ...given, visits }, errors };
}
