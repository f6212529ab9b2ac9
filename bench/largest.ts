// How long the largest link sets take to import, and the longest that a read would wait meanwhile.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { Service } from "../src/commands/runner/service.ts";
import { LIMITS } from "../src/domain/limits.ts";
import { MemoryStore } from "../src/store/memory.ts";
import { printTable, rounded, timed } from "./measure.ts";

const number = (index: number): string => `V${String(index).padStart(3, "0")}`;
const after = (index: number, by: string): string[] =>
  index < 0 ? [] : [`AFTER ${number(index)} BY ${by}`];

/** The requirements of each visit but the first. */
const SHAPES: Record<string, (index: number) => string[]> = {
  "A chain of AFTERs": (i) => after(i - 1, "2H TO 3D"),
  "Each after the two before": (i) => [...after(i - 1, "2H TO 3D"), ...after(i - 2, "5H TO 4D")],
  "A chain with SAME ORIENT": (i) => [...after(i - 1, "1H TO 3D"), "SAME ORIENT AS V000"],
  "A chain too long for the horizon": (i) => after(i - 1, "2D TO 3D"),
};

function fileOf(requirementsOf: (index: number) => string[]): string {
  const visits = Array.from({ length: LIMITS.visitsInLinkSet }, (_, i) => ({
    id: number(i),
    orbits: 0.1,
    target: { ra: 270, dec: 60 },
    requirements: i > 0 ? requirementsOf(i) : [],
  }));
  const horizon = { firstDay: "2027-01-04", lastDay: "2028-06-30" };
  return JSON.stringify({ horizon, proposals: [{ id: "1", visits }] });
}

export async function largest(): Promise<void> {
  const rows = [];
  for (const [shape, requirementsOf] of Object.entries(SHAPES)) {
    const service = await Service.open(new MemoryStore());
    const file = { name: "largest.json", text: fileOf(requirementsOf) };
    const stalls = monitorEventLoopDelay({ resolution: 1 });
    stalls.enable();
    // The monitor's timer must tick on each side of the work, or it misses the first and last stall.
    await sleep(5);
    const ms = await timed(() =>
      service.execute("importFile", file, { actor: "bench", role: "planner" }),
    );
    await sleep(5);
    stalls.disable();
    rows.push({
      shape,
      "import, ms": rounded(ms),
      "longest stall, ms": rounded(stalls.max / 1e6),
      "stall / import": `1 / ${rounded(ms / (stalls.max / 1e6), 2)}`,
      warnings: service.history.commits[0].warnings.map(({ code }) => code).join(" "),
    });
  }
  printTable(`One link set of ${LIMITS.visitsInLinkSet} visits`, rows);
}
