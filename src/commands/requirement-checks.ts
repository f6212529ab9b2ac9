import { printRequirement, type Requirement } from "../domain/constraints/requirement.ts";
import { numberOf, proposalOf, type VisitId, type VisitNumber } from "../domain/ids.ts";
import { skyOf } from "../domain/links/problem.ts";
import { quote, type UserError, type Warning } from "../domain/problems.ts";
import type { Settings } from "../domain/settings.ts";
import type { Constraint, Visit, VisitDetails } from "../domain/visit.ts";
import { sayList } from "../domain/words.ts";
import { checkRequirements } from "../formats/check-requirements.ts";
import type { Plan } from "../projections/plan.ts";

/** The visits that a visit's requirements can name. */
export const siblingsOf = (plan: Plan, { id }: Visit): Set<VisitNumber> =>
  new Set(plan.proposal(proposalOf(id))?.visits.map(numberOf));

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
  return checkRequirements(stated, siblingsOf(plan, visit));
}

export interface Stated {
  readonly id: VisitId;
  readonly details: VisitDetails;
  readonly requirements: readonly Requirement[];
}

const hasNoEffect = ({ kind }: Requirement, { target, rollRanges }: VisitDetails): boolean =>
  kind === "note" || (kind === "orientFromNominal" && !target && !rollRanges);

/** What some visits ask for that the plan cannot honour, or can only roughly. */
export function requirementWarnings(visits: readonly Stated[], settings: Settings): Warning[] {
  const idle = new Map<string, VisitId[]>();
  for (const { id, details, requirements } of visits) {
    for (const text of requirements
      .filter((each) => hasNoEffect(each, details))
      .map(printRequirement)) {
      const ids = idle.get(text) ?? [];
      ids.push(id);
      idle.set(text, ids);
    }
  }
  const warnings = [...idle].map(
    ([text, ids]): Warning => ({
      code: "NO_EFFECT",
      message: `${quote(text)} is kept on ${sayList(ids, 4)}, but has no effect on the plan.`,
    }),
  );

  const needsOrbit = ({ details, requirements }: Stated): boolean =>
    (details.orbitNeeds !== undefined && !details.windowsReplaceSky) ||
    requirements.some(({ kind }) => kind === "cvz");
  const stale = visits.some(needsOrbit) ? skyOf(settings).elementSetWarning() : undefined;
  return stale ? [...warnings, { code: "STALE_DATA", message: stale }] : warnings;
}
