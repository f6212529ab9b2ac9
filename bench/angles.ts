// The grid search of 5.2 against every whole degree, for each orient-linked set of the flown cycle.
import { UNDECIDED } from "../src/domain/links/budget.ts";
import { UNPLACED } from "../src/domain/placement.ts";
import { PartialPlacement } from "../src/domain/scheduler/place/partial-placement.ts";
import type { Placed } from "../src/domain/scheduler/place/place.ts";
import { orientedNodes, type Task } from "../src/domain/scheduler/task.ts";
import type { Settings } from "../src/domain/settings.ts";
import { finish } from "../src/domain/work.ts";
import { plannedCycle } from "./flown-cycle.ts";
import { printTable, rounded, timed } from "./measure.ts";

function placeBy(angleSearch: Settings["angleSearch"], task: Task): Placed {
  const partial = finish(
    PartialPlacement.open({ ...task, settings: { ...task.settings, angleSearch } }),
  );
  if (!partial || partial === UNDECIDED)
    throw new Error("Every link set of the flown cycle has a schedule.");
  return finish(partial.place());
}

export async function angles(): Promise<void> {
  const plan = (await plannedCycle()).history.present;
  // Each is placed afresh against the load of all the others, so both searches face the same task.
  const tasks = plan.linkSets().flatMap((set) => {
    const suitability = finish(plan.suitabilityOf(set));
    if (orientedNodes(suitability).length === 0) return [];
    const load = plan.load().copy();
    load.addAll(set.visits, plan.placements(set), -1);
    return [
      plan.taskOf(
        suitability,
        load,
        set.visits.map(() => UNPLACED),
      ),
    ];
  });

  const results: Placed[][] = [];
  const rows = [];
  for (const search of ["GRID", "EXHAUSTIVE"] as const) {
    const ms = await timed(() => results.push(tasks.map((task) => placeBy(search, task))));
    const placed = results[results.length - 1];
    const samples = placed.reduce((sum, each) => sum + each.samples, 0);
    const score = placed.reduce((sum, each) => sum + each.score, 0) / placed.length;
    rows.push({ search, samples, ms: rounded(ms), "mean score": rounded(score, 5) });
  }
  printTable(`Angles: ${tasks.length} orient-linked sets`, rows);
  const losses = results[1].map(({ score }, i) => 1 - results[0][i].score / score);
  console.log(
    `The grid takes 1/${rounded(rows[1].samples / rows[0].samples, 2)} of the samples and 1/${rounded(rows[1].ms / rows[0].ms, 2)} of the time. ` +
      `It scores lower in ${losses.filter((loss) => loss > 1e-9).length} sets, by at most ${rounded(100 * Math.max(...losses), 2)}%.`,
  );
}
