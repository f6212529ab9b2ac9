// Turns the placements that a command changed into moves, each with its causes and its sentence.
import type { VisitId } from "../../domain/ids.ts";
import { citeConstraint } from "../../domain/links/cite.ts";
import { type Explanation, sayClauses } from "../../domain/links/explain.ts";
import type { Move, MoveCause } from "../../domain/move.ts";
import { samePlacement } from "../../domain/placement.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import type { Causes, Neighbourhood, Neighbourhoods } from "./causes.ts";
import type { Fact } from "./fact.ts";
import type { Replanned } from "./replanning.ts";
import { sayTraces, sentenceOf } from "./sentences.ts";
import { withoutRepeats } from "./trace.ts";

/** Where the causes were not narrowed down there may be hundreds, and each chain may be as long. */
const MOST_UNPROVEN_CHAINS = 10;

const NO_CAUSES: Causes = { facts: [], proven: true };

function causeOf({ key, reason, visit, say }: Fact, moved: VisitId): MoveCause {
  const isLinked = reason === "EXECUTED" && visit !== moved;
  return {
    fact: key,
    reason: isLinked ? "LINKED_VISIT_EXECUTED" : reason,
    ...(visit && { visit }),
    text: sayClauses(say(visit ?? "")),
  };
}

/** A visit that lost nothing itself moved for its partners, and so has their causes. */
function* causesOfAll(near: Neighbourhood, moved: readonly VisitId[]): Work<Map<VisitId, Causes>> {
  const own = new Map<VisitId, Causes>();
  for (const id of moved) {
    const causes = yield* near.causesOf(id);
    if (causes) own.set(id, causes);
  }
  const borrowed = (id: VisitId): Causes =>
    near.tracer.othersFrom(id).flatMap((other) => own.get(other) ?? [])[0] ?? {
      facts: near.nearestFirst(id),
      proven: false,
    };
  return new Map(moved.map((id) => [id, own.get(id) ?? borrowed(id)]));
}

/** One move for each visit of a link set whose placement changed, with its causes and evidence. */
export function* movesOf(
  draft: Draft,
  { set, settled, placements, assessment, chosen }: Replanned,
  neighbourhoods: Neighbourhoods,
  conflict: Explanation | null,
): Work<Move[]> {
  if (!assessment) return [];
  const { forced, scoresBefore, scoresAfter } = assessment;
  const near = neighbourhoods.of(set.id);
  const isMoved = (id: VisitId, i: number): boolean =>
    !samePlacement(draft.placement(id), placements[i]);
  const isUnsettled = (id: VisitId, i: number): boolean =>
    isMoved(id, i) && !(chosen && samePlacement(draft.placement(id), settled[i]));
  const allCauses = yield* causesOfAll(near, set.visits.map(({ id }) => id).filter(isUnsettled));

  return set.visits.flatMap(({ id, execution }, i): Move[] => {
    if (!isMoved(id, i)) return [];
    const [before, after] = [draft.placement(id), placements[i]];
    const { facts, proven } = allCauses.get(id) ?? NO_CAUSES;
    const traces = near.tracer.tracesOf(id, proven ? facts : facts.slice(0, MOST_UNPROVEN_CHAINS));
    const choice = samePlacement(settled[i], after) ? undefined : chosen;
    const causes = facts.map((fact) => causeOf(fact, id));
    const why = traces.length > 0 ? [sayTraces(id, traces)] : [];
    if (choice) {
      causes.push(choice.cause);
      why.push(choice.cause.text);
    }
    const sentences = [
      sentenceOf(
        id,
        before,
        after,
        execution !== null,
        why.join("; and "),
        draft.settings.observatory,
      ),
      ...(proven ? [] : ["These causes may not all be needed."]),
      ...(conflict && !execution ? [conflict.sentence] : []),
    ];
    const [scoredBefore, scoredAfter] = [!forced[i] && scoresBefore[i], scoresAfter[i]];
    return [
      {
        visit: id,
        before,
        after,
        reason: causes[0]?.reason ?? "LOAD_RELIEVED",
        forced: forced[i],
        causes,
        ...(!proven && { causesUnproven: true }),
        via: withoutRepeats(traces.flatMap(({ via }) => via)).map(({ owner, constraint }) =>
          citeConstraint(owner, constraint),
        ),
        ...(scoredBefore && { scoresBefore: scoredBefore }),
        ...(scoredAfter && { scoresAfter: scoredAfter }),
        ...(choice?.relief && { relief: choice.relief }),
        explanation: sentences.join(" "),
      },
    ];
  });
}
