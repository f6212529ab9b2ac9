// Conflicts as citations and sentences.
import { printRequirement } from "../constraints/requirement.ts";
import { overlaps, wholeDay } from "../intervals.ts";
import type { Day } from "../time.ts";
import { sayDay, sayList } from "../words.ts";
import type { Work } from "../work.ts";
import { type Citation, citeConstraint, citeRule, sayRule } from "./cite.ts";
import { type Conflict, conflictOf, whyNotOn } from "./conflict.ts";
import { looseningsOf } from "./loosen.ts";
import type { Rule } from "./rules.ts";
import { type LinkSetSuitability, valuedSuitability } from "./suitability.ts";

export interface Remedy {
  readonly constraint: Citation;
  /** The text to put in its place. */
  readonly requirement: string;
}

export interface Explanation {
  readonly sentence: string;
  readonly constraints: readonly Citation[];
  readonly minimal: boolean;
  readonly remedies: readonly Remedy[];
}

/** Facts come first in a sentence, then what was asked, and last what would go wrong. */
const placeInSentence = ({ kind, constraints }: Rule): number =>
  kind === "execution" ? 0 : constraints.length > 0 ? 1 : 2;

function explained(opening: string, { rules, minimal }: Conflict, remedies: Remedy[]): Explanation {
  const ordered = rules.toSorted((a, b) => placeInSentence(a) - placeInSentence(b));
  const isTrackersAlone = rules.length === 1 && rules[0].kind === "starTrackers";
  const clauses = isTrackersAlone
    ? ["the star trackers could not hold the telescope at any legal roll"]
    : ordered.map(sayRule);
  const [smallest] = remedies;
  const other = remedies.find(({ constraint }) => constraint.id !== smallest.constraint.id);
  const advice =
    (smallest ? ` On ${smallest.constraint.visit}, ${smallest.requirement} would do.` : "") +
    (other ? ` So would ${other.requirement} on ${other.constraint.visit}.` : "");
  return {
    sentence: `${opening}: ${sayClauses(clauses)}.${advice}`,
    constraints: ordered.flatMap(citeRule),
    minimal,
    remedies,
  };
}

const MOST_CLAUSES = 10;

export function sayClauses(clauses: readonly string[]): string {
  const rest = clauses.length - MOST_CLAUSES;
  const said =
    rest > 1 ? [...clauses.slice(0, MOST_CLAUSES), `${rest} more constraints apply`] : clauses;
  return said.length < 2 ? said.join("") : `${said.slice(0, -1).join(", ")}, and ${said.at(-1)}`;
}

/** Why a link set that has no schedule from the planning date on has none, and what would do. */
export function* explainConflict(
  { problem, conditions }: LinkSetSuitability,
  planningDate: Day,
): Work<Explanation> {
  const conflict = yield* conflictOf(problem, conditions, planningDate);
  const loosenings = yield* looseningsOf(problem, conflict, conditions, planningDate);
  const remedies = loosenings.map(({ visit, constraint, loosened }) => ({
    constraint: citeConstraint(visit.id, constraint),
    requirement: printRequirement(loosened),
  }));
  const pending = problem.visits.filter(({ execution }) => !execution).map(({ id }) => id);
  return explained(`${sayList(pending, 4)} cannot be scheduled`, conflict, remedies);
}

/** Why a visit cannot start on a day; null if the day is suitable. */
export function* explainDay(
  suitability: LinkSetSuitability,
  index: number,
  day: Day,
): Work<Explanation | null> {
  if (overlaps(valuedSuitability(suitability, index), wholeDay(day))) return null;
  const { problem, conditions } = suitability;
  const visit = problem.visits[index];
  const opening = `${visit.id} cannot start on ${sayDay(day)}`;
  if (visit.withdrawn)
    return {
      sentence: `${opening}: it was withdrawn.`,
      constraints: [],
      minimal: true,
      remedies: [],
    };
  const conflict = yield* whyNotOn(problem, conditions, visit, day);
  return explained(opening, conflict, []);
}
