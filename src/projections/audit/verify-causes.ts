import type { Commit } from "../../domain/commit.ts";
import { CHOICES, type Move, REVIEWED } from "../../domain/move.ts";
import type { Work } from "../../domain/work.ts";
import { Draft } from "../draft.ts";
import { movesIn } from "../history.ts";
import type { Plan } from "../plan.ts";
import { type Neighbourhood, Neighbourhoods } from "../planning/causes.ts";
import { Facts } from "../planning/facts.ts";

function* faultOf(move: Move, near: Neighbourhood): Work<string | undefined> {
  const keys = (move.causes ?? [])
    .filter(({ fact, reason }) => fact !== REVIEWED && !CHOICES.includes(reason))
    .map(({ fact }) => fact);
  const named = near.facts.filter(({ key }) => keys.includes(key));
  if (named.length < keys.length) return "names a cause that is no fact of its revision";
  if (!move.forced) return undefined;
  if (named.length === 0) return "is forced, and names no cause";
  const isPlain = named.length === 1 && named[0] === near.decisiveFor(move.visit);
  const isEnough = isPlain || near.facts.length === 1 ? null : yield* near.testFor(move.visit);
  if (!isEnough) return undefined;
  if ((yield* isEnough(named)) === false) return "lacks a cause that it needed";
  for (const fact of move.causesUnproven ? [] : named) {
    if (yield* isEnough(named.filter((other) => other !== fact)))
      return `did not need the cause ${fact.key}`;
  }
  return undefined;
}

/** Tries the recorded causes of each move again, on the plan that came before its revision. */
export function* causeFaults(before: Plan, commit: Commit): Work<string[]> {
  const moves = commit.format < 2 ? [] : movesIn(commit, 0);
  if (moves.length === 0) return [];
  const draft = new Draft(before);
  for (const event of commit.events) {
    if (event.type === "WindowMoved") break;
    draft.apply(event);
  }
  const neighbourhoods = new Neighbourhoods(draft, new Facts(draft));
  const faults: string[] = [];
  for (const { move } of moves) {
    const fault = yield* faultOf(move, neighbourhoods.of(move.visit));
    if (fault) faults.push(`The move of ${move.visit} ${fault}.`);
    yield;
  }
  return faults;
}
