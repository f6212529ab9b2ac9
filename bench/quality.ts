// How good the plan is after the import alone, and after optimizePlan, on several cycles.
import type { RequestName } from "../src/commands/runner/envelope.ts";
import { Service } from "../src/commands/runner/service.ts";
import { generateCycle } from "../src/demo/cycle.ts";
import { countDays } from "../src/domain/intervals.ts";
import { toOrbits } from "../src/domain/scheduler/weeks/capacity.ts";
import { finish } from "../src/domain/work.ts";
import { completionBoundOf, qualityOf } from "../src/projections/optimizing/quality.ts";
import type { Plan } from "../src/projections/plan.ts";
import { MemoryStore } from "../src/store/memory.ts";
import { cycleText, cycleTextToday, executions, send } from "./flown-cycle.ts";
import { median, printTable, rounded, timed } from "./measure.ts";

const DEMO_SEEDS = [1, 2, 3];
/** A visit is free if it is suitable on this share of the horizon's days. */
const FREE_SHARE = 0.45;

function medianFreeWindow(plan: Plan): number {
  const { firstDay, lastDay } = plan.settings.horizon;
  const lengths = plan.linkSets().flatMap((set) => {
    const { times } = finish(plan.suitabilityOf(set));
    return plan
      .placements(set)
      .filter((_, i) => countDays(times[i]) > FREE_SHARE * (lastDay - firstDay + 1))
      .map(({ windows }) => countDays(windows));
  });
  return median(lengths);
}

function figuresOf(plan: Plan): Record<string, string | number> {
  const quality = finish(qualityOf(plan));
  return {
    span: quality.medianSpanDays ?? "",
    completion: quality.meanCompletionDay ?? "",
    bound: finish(completionBoundOf(plan)) ?? "",
    closing: quality.mostClosingWeeks,
    fullest: `${rounded(100 * quality.fullestWeek)}%`,
    overload: toOrbits(plan.load().overload),
    window: medianFreeWindow(plan),
  };
}

type Step = readonly [label: string, command: RequestName, input: object];

const importOf = (text: string): Step => ["import", "importFile", { name: "cycle.json", text }];
const OPTIMIZE: Step = ["optimize", "optimizePlan", {}];

/** The flown cycle with no regard for programs, and then as it really flew. */
function baselines(): Step[] {
  const settings = { reserve: 0, weights: { completion: 0, cohesion: 0, stagger: 0 } };
  const text = JSON.stringify({ ...JSON.parse(cycleText()), settings });
  const flights = executions().map(({ visit, start, orient }) => `${visit},${start},${orient}`);
  return [
    ["import, ignoring programs", "importFile", { name: "cycle.json", text }],
    [
      "as flown",
      "importFile",
      { name: "flown.csv", text: ["visit,start,orient", ...flights].join("\n") },
    ],
  ];
}

export async function quality(): Promise<void> {
  const cycles: [string, Step[]][] = [
    ["Flown", baselines()],
    ["Flown", [importOf(cycleText()), OPTIMIZE]],
    ["Flown, today's sky", [importOf(cycleTextToday()), OPTIMIZE]],
    ...DEMO_SEEDS.map((seed): [string, Step[]] => [
      `Demo, seed ${seed}`,
      [importOf(JSON.stringify(generateCycle({ seed }))), OPTIMIZE],
    ]),
  ];
  const rows = [];
  for (const [cycle, steps] of cycles) {
    const service = await Service.open(new MemoryStore());
    for (const [after, command, input] of steps) {
      const ms = await timed(async () => {
        const [error] = (await send(service, command, input)).errors;
        if (error) throw new Error(error.message);
      });
      rows.push({ cycle, after, ...figuresOf(service.history.present), ms: rounded(ms) });
    }
    await service.close();
  }
  printTable("Quality: days, but closings in weeks of capacity", rows);
}
