// The moves that take a plan to the optimizer's arrangement, each with its reason and its scores.
import type { Move } from "../../domain/move.ts";
import { type Placement, samePlacement } from "../../domain/placement.ts";
import { scoresOf } from "../../domain/scheduler/assess.ts";
import type { Arrangement } from "../../domain/scheduler/optimize/arrangement.ts";
import { PRESENT } from "../../domain/scheduler/optimize/menu.ts";
import { Programs } from "../../domain/scheduler/programs.ts";
import { inProgram } from "../../domain/scheduler/task.ts";
import type { Work } from "../../domain/work.ts";
import type { Plan } from "../plan.ts";
import { sentenceOf } from "../planning/sentences.ts";
import { explainChoice } from "./explain-choice.ts";

/** Both windows of a move are scored against the rest of the plan as it is afterwards. */
export function* optimizedMoves(plan: Plan, arrangement: Arrangement): Work<Move[]> {
  const load = plan.load().copy();
  const programs = new Programs(plan);
  const moved = arrangement.items
    .filter(({ choice }) => choice !== PRESENT)
    .map((item) => {
      const { visits, placements } = item.menu;
      const [before, after]: (readonly Placement[])[] = [
        visits.map(({ id }) => plan.placement(id)),
        placements[item.choice](),
      ];
      load.addAll(visits, before, -1);
      load.addAll(visits, after);
      programs.place(visits, after);
      return { item, visits, before, after };
    });

  const moves: Move[] = [];
  for (const { item, visits, before, after } of moved) {
    const rest = load.copy();
    rest.addAll(visits, after, -1);
    const suitability = yield* plan.suitabilityOf({ id: visits[0].id, visits });
    const task = inProgram(plan.taskOf(suitability, rest, before), programs.around(visits), true);
    const [scoresBefore, scoresAfter] = [
      yield* scoresOf(task, before),
      yield* scoresOf(task, after),
    ];
    const text = `the plan was optimized, and ${explainChoice(arrangement, item, load.capacity)}`;
    for (const [i, { id }] of visits.entries()) {
      if (samePlacement(before[i], after[i])) continue;
      const [scoredBefore, scoredAfter] = [scoresBefore[i], scoresAfter[i]];
      moves.push({
        visit: id,
        before: before[i],
        after: after[i],
        reason: "OPTIMIZED",
        forced: false,
        causes: [{ fact: "optimized", reason: "OPTIMIZED", text }],
        via: [],
        ...(scoredBefore && { scoresBefore: scoredBefore }),
        ...(scoredAfter && { scoresAfter: scoredAfter }),
        explanation: sentenceOf(id, before[i], after[i], false, text, plan.settings.observatory),
      });
    }
    yield;
  }
  return moves;
}
