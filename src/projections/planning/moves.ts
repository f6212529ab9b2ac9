import type { VisitId } from "../../domain/ids.ts";
import { citeConstraint } from "../../domain/links/cite.ts";
import type { Explanation } from "../../domain/links/explain.ts";
import type { LinkSetSuitability } from "../../domain/links/suitability.ts";
import type { Move, MoveReason } from "../../domain/move.ts";
import { samePlacement } from "../../domain/placement.ts";
import { invalidated, scoresOf } from "../../domain/scheduler/assess.ts";
import type { Load } from "../../domain/scheduler/load.ts";
import { inRepair } from "../../domain/scheduler/relocate.ts";
import type { Scores } from "../../domain/scheduler/score.ts";
import type { Task } from "../../domain/scheduler/task.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import type { Cause } from "./causes.ts";
import type { Replanned } from "./replanning.ts";
import { sayRelief, sayTraces, sentenceOf } from "./sentences.ts";
import { Tracer, withoutRepeats } from "./trace.ts";

interface Assessment {
  readonly forced: readonly boolean[];
  readonly scoresBefore: readonly (Scores | null)[];
  readonly scoresAfter: readonly (Scores | null)[];
}

/** Whether each old window was invalid, and the scores of the old and the new. */
function* assess(
  draft: Draft,
  { set, settled, placements, repaired }: Replanned,
  suitability: LinkSetSuitability | undefined,
  load: Load,
): Work<Assessment> {
  const before = draft.placements(set);
  const hadWindow = before.map(({ windows }) => windows.length > 0);
  if (!suitability) return { forced: hadWindow, scoresBefore: [], scoresAfter: [] };

  const rest = load.copy();
  rest.addAll(set.visits, placements, -1);
  const task = draft.taskOf(suitability, rest, before);
  // Later moves change the load, so a repair is scored as it looked when it was chosen.
  const asSeen = (moment: "loadOnLeaving" | "loadOnArriving"): Task =>
    repaired ? inRepair({ ...task, load: repaired.relocation[moment] }) : task;

  const forced = hadWindow.includes(true) ? yield* invalidated(task, before, settled) : hadWindow;
  const isChosen = (had: boolean, i: number): boolean =>
    had && !forced[i] && !samePlacement(before[i], placements[i]);
  return {
    forced,
    scoresBefore: hadWindow.some(isChosen) ? yield* scoresOf(asSeen("loadOnLeaving"), before) : [],
    scoresAfter: yield* scoresOf(asSeen("loadOnArriving"), placements),
  };
}

/** One move for each visit of a link set whose placement changed, with its cause and evidence. */
export function* movesOf(
  draft: Draft,
  replanned: Replanned,
  suitability: LinkSetSuitability | undefined,
  causes: ReadonlyMap<VisitId, Cause>,
  load: Load,
  conflict: Explanation | null,
): Work<Move[]> {
  const { set, settled, placements } = replanned;
  const relief = replanned.repaired?.relief;
  if (set.visits.every(({ id }, i) => samePlacement(draft.placement(id), placements[i]))) return [];
  const { forced, scoresBefore, scoresAfter } = yield* assess(draft, replanned, suitability, load);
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
