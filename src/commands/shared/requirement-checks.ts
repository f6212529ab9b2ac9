import {
  isOfOtherAxis,
  printRequirement,
  type Requirement,
} from "../../domain/constraints/requirement.ts";
import { groupBy } from "../../domain/group-by.ts";
import { numberOf, proposalOf, type VisitId, type VisitNumber } from "../../domain/ids.ts";
import { skyOf } from "../../domain/links/problem.ts";
import { quote, type UserError, type Warning } from "../../domain/problems.ts";
import type { Settings } from "../../domain/settings.ts";
import { isSatellite, type Observatory } from "../../domain/sky/observatory.ts";
import type { Constraint, Visit, VisitDetails } from "../../domain/visit.ts";
import { angleName, sayList } from "../../domain/words.ts";
import { checkRequirements } from "../../formats/requirements/check.ts";
import type { Plan } from "../../projections/plan.ts";

/** The visits that a visit's requirements can name. */
export const siblingsOf = (plan: Plan, { id }: Visit): Set<VisitNumber> =>
  new Set(plan.proposal(proposalOf(id))?.visits.map(numberOf));

export const otherAxisErrors = (
  requirements: readonly Requirement[],
  observatory: Observatory,
  opening = "",
): UserError[] =>
  requirements
    .filter((each) => isOfOtherAxis(each, observatory))
    .map((each) => ({
      code: "INVALID_REQUIREMENT",
      message: `${opening}${quote(printRequirement(each))} is about the V3 axis, and the angle of this plan is ${angleName(observatory)}.`,
    }));

/** What would be wrong with a visit if these were its constraints. */
export function faultsWith(
  plan: Plan,
  visit: Visit,
  constraints: readonly Constraint[],
): UserError[] {
  const requirements = constraints.map(({ requirement }) => requirement);
  const stated = {
    number: numberOf(visit.id),
    hasTarget: visit.details.target !== undefined,
    requirements,
  };
  return [
    ...checkRequirements(stated, siblingsOf(plan, visit)),
    ...otherAxisErrors(requirements, plan.settings.observatory),
  ];
}

export interface Stated {
  readonly id: VisitId;
  readonly details: VisitDetails;
  readonly requirements: readonly Requirement[];
}

const hasNoEffect = (
  { kind }: Requirement,
  { target, rollRanges }: VisitDetails,
  observatory: Observatory,
): boolean =>
  kind === "note" ||
  (kind === "cvz" && !isSatellite(observatory)) ||
  (kind === "orientFromNominal" && !target && !rollRanges);

/** What some visits ask for that the plan cannot honour, or can only roughly. */
export function requirementWarnings(visits: readonly Stated[], settings: Settings): Warning[] {
  const idle = visits.flatMap(({ id, details, requirements }) =>
    requirements
      .filter((each) => hasNoEffect(each, details, settings.observatory))
      .map((each) => ({ id, text: printRequirement(each) })),
  );
  const warnings = [...groupBy(idle, ({ text }) => text)].map(([text, stated]): Warning => {
    const ids = stated.map(({ id }) => id);
    return {
      code: "NO_EFFECT",
      message: `${quote(text)} is kept on ${sayList(ids, 4)}, but has no effect on the plan.`,
    };
  });

  const { anomaly } = settings.observatory;
  const strays = visits.filter(
    ({ details: { saaModel } }) =>
      saaModel !== undefined && anomaly?.contours.every(({ models }) => !models.includes(saaModel)),
  );
  if (strays.length > 0) {
    const named = strays.map(({ id, details }) => `${id} (model ${details.saaModel})`);
    const message = `The observatory has no contour of the South Atlantic Anomaly for ${sayList(named, 4)}, so model ${anomaly?.usualModel} is used.`;
    warnings.push({ code: "ASSUMED", message });
  }

  const sky = skyOf(settings);
  const needsOrbit = ({ details, requirements }: Stated): boolean =>
    requirements.some(({ kind }) => kind === "cvz") ||
    (!details.windowsReplaceSky &&
      Boolean(details.orbitNeeds ?? (details.target && sky.trackedRoll(details.target.position))));
  const stale = visits.some(needsOrbit) ? sky.elementSetWarning() : undefined;
  return stale ? [...warnings, { code: "STALE_DATA", message: stale }] : warnings;
}
