// The first step of the method: which links are in force, and which visits they join (4.1).
import type { Link, LinkedSubject, Subject } from "../constraints/kind.ts";
import { observationIn } from "../constraints/references.ts";
import { kindOf, printRequirement } from "../constraints/requirement.ts";
import { groupBy } from "../group-by.ts";
import { numberOf, observationOf, proposalOf, type VisitId, visitId } from "../ids.ts";
import type { Observatory } from "../sky/observatory.ts";
import { secondsUntilNext } from "../sky/visit-timing.ts";
import type { Constraint, Visit } from "../visit.ts";
import { Partition } from "./partition.ts";

/** The visits of a proposal that timing or orient links join (4.1), in the proposal's order. */
export interface LinkSet {
  /** The id of its first visit. */
  readonly id: VisitId;
  readonly visits: readonly Visit[];
}

/** A constraint that links visits, with the visit that states it. */
export interface LinkingConstraint {
  readonly owner: Visit;
  readonly constraint: Constraint;
  readonly links: readonly Link[];
}

export const subjectOf = (id: VisitId): Subject => ({
  id,
  nameOf(reference) {
    const observation = observationIn(reference);
    return observation === undefined
      ? visitId(proposalOf(id), reference)
      : `observation ${observation}`;
  },
});

export const endsOf = (link: Link): readonly VisitId[] =>
  link.type === "spread" ? link.visits : [link.from, link.to];

/** The visits of each observation, in number order. */
const byObservation = (visits: readonly Visit[]): Map<number | undefined, VisitId[]> =>
  groupBy(visits.map(({ id }) => id).sort(), (id) => observationOf(numberOf(id)));

/**
 * The links in force among some visits. Those of a withdrawn visit lapse, also a GROUP that it
 * states of others. Who is linked does not depend on the observatory; only the gaps do.
 */
export function linksAmong(
  visits: readonly Visit[],
  { visitTiming, slewSeconds = 0 }: Pick<Observatory, "visitTiming" | "slewSeconds"> = {},
): LinkingConstraint[] {
  if (visits.every(({ constraints }) => constraints.length === 0)) return [];
  const live = visits.filter((visit) => !visit.withdrawn);
  const members = new Map(live.map((visit) => [visit.id, visit]));
  const linking: LinkingConstraint[] = [];
  const shared = new Set<string>();
  let observations: ReturnType<typeof byObservation> | undefined;
  for (const owner of live) {
    for (const constraint of owner.constraints) {
      const { requirement } = constraint;
      const { links, isShared } = kindOf(requirement);
      if (!links) continue;
      if (isShared?.(requirement)) {
        const text = printRequirement(requirement);
        if (shared.has(text)) continue;
        shared.add(text);
      }
      const subject: LinkedSubject = {
        id: owner.id,
        nameOf: subjectOf(owner.id).nameOf,
        membersOf(reference) {
          const observation = observationIn(reference);
          if (observation === undefined) {
            const id = visitId(proposalOf(owner.id), reference);
            return members.has(id) ? [id] : [];
          }
          observations ??= byObservation(live);
          return observations.get(observation) ?? [];
        },
        slew: slewSeconds,
        durationOf: (id) =>
          secondsUntilNext((members.get(id) ?? owner).details.orbits, visitTiming),
      };
      const inForce = links(requirement, subject).filter((l) => endsOf(l).length > 1);
      if (inForce.length > 0) linking.push({ owner, constraint, links: inForce });
    }
  }
  return linking;
}

/** Splits a proposal's visits into link sets. A visit with no link is a set of its own. */
export function linkSetsOf(visits: readonly Visit[]): LinkSet[] {
  const position = new Map(visits.map((visit, index) => [visit.id, index]));
  const joined = new Partition(visits.length);
  for (const { owner, links } of linksAmong(visits)) {
    // The owner joins even a GROUP that does not list it, so that a set holds all its constraints.
    const [first, ...others] = [owner.id, ...links.flatMap(endsOf)].map(
      (id) => position.get(id) ?? 0,
    );
    for (const other of others) joined.join(first, other);
  }
  return joined.groups().map((group) => ({
    id: visits[group[0]].id,
    visits: group.map((index) => visits[index]),
  }));
}
