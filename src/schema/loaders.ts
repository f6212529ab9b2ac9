import DataLoader from "dataloader";
import type { VisitId } from "../domain/ids.ts";
import type { Explanation } from "../domain/links/explain.ts";
import type { LinkSet } from "../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import { scoresOf } from "../domain/scheduler/assess.ts";
import type { Scores } from "../domain/scheduler/score.ts";
import type { Visit } from "../domain/visit.ts";
import type { Work } from "../domain/work.ts";
import type { Plan } from "../projections/plan.ts";
import { conflictIn } from "../projections/questions/conflicts.ts";
import { standingTask } from "../projections/standing-task.ts";

/** Runs work to its end, pausing for other requests. */
export type RunWork = <Result>(work: Work<Result>) => Promise<Result>;

/** One piece of work in slices for a whole batch, so that a large query does not hold up small ones. */
function workLoader<Key, Value>(
  run: RunWork,
  work: (key: Key) => Work<Value>,
): DataLoader<Key, Value> {
  function* batch(keys: readonly Key[]): Work<Value[]> {
    const values: Value[] = [];
    for (const key of keys) {
      values.push(yield* work(key));
      yield;
    }
    return values;
  }
  return new DataLoader((keys) => run(batch(keys)));
}

function* scoresIn(plan: Plan, set: LinkSet): Work<(Scores | null)[]> {
  const task = standingTask(plan, yield* plan.suitabilityOf(set));
  return yield* scoresOf(task, task.previous);
}

/** Batches and remembers what one request asks of one plan. */
export class Loaders {
  readonly visit: DataLoader<VisitId, Visit | undefined>;
  readonly branch: DataLoader<Visit, LinkSet>;
  /** This and the next two are asked of a branch. */
  readonly suitability: DataLoader<LinkSet, LinkSetSuitability>;
  readonly conflict: DataLoader<LinkSet, Explanation | null>;
  readonly scores: DataLoader<LinkSet, (Scores | null)[]>;
  /** For work that no two fields share. */
  private readonly alone: DataLoader<Work<unknown>, unknown>;

  constructor(plan: Plan, run: RunWork) {
    this.visit = new DataLoader(async (ids) => ids.map((id) => plan.visit(id)));
    this.branch = workLoader(run, (visit) => plan.branchOf(visit));
    this.suitability = workLoader(run, (set) => plan.suitabilityOf(set));
    this.conflict = workLoader(run, (set) => conflictIn(plan, set));
    this.scores = workLoader(run, (set) => scoresIn(plan, set));
    this.alone = workLoader(run, (work) => work);
  }

  /** Runs work in line with the rest of the request's. */
  run<Value>(work: Work<Value>): Promise<Value> {
    return this.alone.load(work) as Promise<Value>;
  }

  /** The same for a computation that has no pauses of its own. */
  compute<Value>(value: () => Value): Promise<Value> {
    return this.run(
      (function* (): Work<Value> {
        yield;
        return value();
      })(),
    );
  }
}
