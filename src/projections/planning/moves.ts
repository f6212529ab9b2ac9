import type { VisitId } from "../../domain/ids.ts";
import { citeConstraint } from "../../domain/links/cite.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import type { Move, MoveReason } from "../../domain/move.ts";
import { samePlacement } from "../../domain/placement.ts";
import type { Draft } from "../draft.ts";
import type { Cause } from "./causes.ts";
import type { Replanned } from "./replanning.ts";
import { sayRelief, sayTraces, sentenceOf } from "./sentences.ts";
import { Tracer, withoutRepeats } from "./trace.ts";

/** One move for each visit of a link set whose placement changed, with its cause and evidence. */
export function movesOf(
  draft: Draft,
  { set, settled, placements, assessment, relief }: Replanned,
  causes: ReadonlyMap<VisitId, Cause>,
  conflict: Explanation | null,
): Move[] {
  if (!assessment) return [];
  const { forced, scoresBefore, scoresAfter } = assessment;
  const tracer = new Tracer(draft, set, causes);

  return set.visits.flatMap((visit, i): Move[] => {
    const [before, after] = [draft.placement(visit.id), placements[i]];
    if (samePlacement(before, after)) return [];
    const traces = relief && samePlacement(before, settled[i]) ? [] : tracer.tracesOf(visit.id);
    const relieved = relief && !samePlacement(settled[i], after) ? relief : undefined;
    const why = [
      ...(traces.length > 0 ? [sayTraces(visit.id, traces)] : []),
      ...(relieved ? [sayRelief(relieved)] : []),
    ];
    const sentence = sentenceOf(
      visit.id,
      before,
      after,
      visit.execution !== null,
      why.join("; and "),
    );

    let reason: MoveReason = traces[0]?.cause.reason ?? "LOAD_RELIEVED";
    if (reason === "EXECUTED" && !visit.execution) reason = "LINKED_VISIT_EXECUTED";
    const [scoredBefore, scoredAfter] = [!forced[i] && scoresBefore[i], scoresAfter[i]];
    return [
      {
        visit: visit.id,
        before,
        after,
        reason,
        forced: forced[i],
        via: withoutRepeats(traces.flatMap(({ via }) => via)).map(({ owner, constraint }) =>
          citeConstraint(owner, constraint),
        ),
        ...(scoredBefore && { scoresBefore: scoredBefore }),
        ...(scoredAfter && { scoresAfter: scoredAfter }),
        ...(relieved && { relief: relieved }),
        explanation: conflict && !visit.execution ? `${sentence} ${conflict.sentence}` : sentence,
      },
    ];
  });
}
