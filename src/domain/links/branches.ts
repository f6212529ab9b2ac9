// A flown visit is a fact, so the parts of a link set that meet only there stand or fall apart.
import type { VisitId } from "../ids.ts";
import type { Work } from "../work.ts";
import { endsOf, type LinkSet, linksAmong } from "./link-set.ts";
import { Partition } from "./partition.ts";

/** The visits still to fly, in the groups that links join without passing through a flown one. */
export function unflownGroups({ visits }: LinkSet): VisitId[][] {
  const unflown = visits.filter(({ execution }) => !execution).map(({ id }) => id);
  if (unflown.length < 2 || unflown.length === visits.length) return [unflown];
  const position = new Map(unflown.map((id, index) => [id, index]));
  const joined = new Partition(unflown.length);
  for (const { owner, links } of linksAmong(visits)) {
    const ends = [owner.id, ...links.flatMap(endsOf)].flatMap((id) => position.get(id) ?? []);
    for (const end of ends) joined.join(ends[0], end);
  }
  return joined.groups().map((group) => group.map((index) => unflown[index]));
}

/**
 * A link set in the pieces that are solved together. That is the whole of it, unless some of its
 * groups have no schedule: then each of those is a branch, and the rest are the last. Every branch
 * holds the flown visits. The rest stay together, as an unknown flown angle may tie them.
 */
export function* branchesOf(
  set: LinkSet,
  mayHaveSchedule: (some: LinkSet) => Work<boolean>,
): Work<LinkSet[]> {
  const groups = unflownGroups(set);
  if (groups.length < 2 || (yield* mayHaveSchedule(set))) return [set];
  const branchOf = (ids: readonly VisitId[]): LinkSet => ({
    id: ids[0],
    visits: set.visits.filter(({ id, execution }) => execution || ids.includes(id)),
  });
  const fallen: LinkSet[] = [];
  const standing: VisitId[] = [];
  for (const group of groups) {
    const branch = branchOf(group);
    if (yield* mayHaveSchedule(branch)) standing.push(...group);
    else fallen.push(branch);
  }
  if (fallen.length === 0) return [set];
  return standing.length > 0 ? [...fallen, branchOf(standing)] : fallen;
}
