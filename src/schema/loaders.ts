import DataLoader from "dataloader";
import { paced } from "../commands/paced.ts";
import type { VisitId } from "../domain/ids.ts";
import type { Explanation } from "../domain/links/explain.ts";
import type { LinkSet } from "../domain/links/link-set.ts";
import type { LinkSetSuitability } from "../domain/links/suitability.ts";
import { scoresOf } from "../domain/scheduler/assess.ts";
import type { Scores } from "../domain/scheduler/score.ts";
import type { Visit } from "../domain/visit.ts";
import type { Work } from "../domain/work.ts";
import { conflictIn } from "../projections/conflicts.ts";
import type { Plan } from "../projections/plan.ts";

/** One paced piece of work for a whole batch, so that a large query does not hold up small ones. */
function workLoader<Key, Value>(work: (key: Key) => Work<Value>): DataLoader<Key, Value> {
  function* batch(keys: readonly Key[]): Work<Value[]> {
    const values: Value[] = [];
    for (const key of keys) {
      values.push(yield* work(key));
      yield;
    }
    return values;
  }
  return new DataLoader((keys) => paced(batch(keys)));
}

function* scoresIn(plan: Plan, set: LinkSet): Work<(Scores | null)[]> {
  const suitability = yield* plan.suitabilityOf(set);
  const placements = plan.placements(set);
  const load = plan.load().copy();
  load.addAll(set.visits, placements, -1);
  return yield* scoresOf(plan.taskOf(suitability, load, placements), placements);
}

/** Batches and remembers what one request asks of one plan. */
export class Loaders {
  readonly visit: DataLoader<VisitId, Visit | undefined>;
  readonly suitability: DataLoader<LinkSet, LinkSetSuitability>;
  readonly conflict: DataLoader<LinkSet, Explanation | null>;
  readonly scores: DataLoader<LinkSet, (Scores | null)[]>;
  /** For work that no two fields share. */
  private readonly alone: DataLoader<Work<unknown>, unknown>;

  constructor(plan: Plan) {
    this.visit = new DataLoader(async (ids) => ids.map((id) => plan.visit(id)));
    this.suitability = workLoader((set) => plan.suitabilityOf(set));
    this.conflict = workLoader((set) => conflictIn(plan, set));
    this.scores = workLoader((set) => scoresIn(plan, set));
    this.alone = workLoader((work) => work);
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
