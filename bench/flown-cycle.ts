// The real cycle that the benchmarks run on.
import { existsSync, readFileSync } from "node:fs";
import type { CommandName } from "../src/commands/runner/commands.ts";
import type { RequestName } from "../src/commands/runner/envelope.ts";
import type { Outcome } from "../src/commands/runner/outcome.ts";
import { Service } from "../src/commands/runner/service.ts";
import { Random } from "../src/domain/random.ts";
import { MemoryStore } from "../src/store/memory.ts";

export const CYCLE_PATH = "../shared/data/flown-cycle.json";
const EXECUTIONS_PATH = "../shared/data/flown-cycle-executions.csv";

export const hasFlownCycle = (): boolean => existsSync(CYCLE_PATH);

/** The plan file, with its proposals and its capacity multiplied. */
export function cycleText(copies = 1): string {
  const cycle = JSON.parse(readFileSync(CYCLE_PATH, "utf8")) as {
    orbitsPerDay: number;
    proposals: { id: string }[];
  };
  const proposals = Array.from({ length: copies }, (_, copy) =>
    cycle.proposals.map((proposal) => ({
      ...proposal,
      id: copy === 0 ? proposal.id : `${proposal.id}-${copy}`,
    })),
  );
  return JSON.stringify({
    ...cycle,
    orbitsPerDay: cycle.orbitsPerDay * copies,
    proposals: proposals.flat(),
  });
}

/** The same visits with every date 17 years later, when the star trackers limit the sky. */
export const cycleTextToday = (): string =>
  cycleText().replace(/\d{4}(?=-\d\d-\d\d)/g, (year) => `${Number(year) + 17}`);

export interface Flown {
  readonly visit: string;
  readonly start: string;
  readonly orient: number;
}

export function executions(): Flown[] {
  const rows = readFileSync(EXECUTIONS_PATH, "utf8").trim().split("\n").slice(1);
  return rows
    .map((row) => row.split(","))
    .map(([visit, start, orient]) => ({ visit, start, orient: Number(orient) }));
}

/** The three core commands in turn, each on another visit, and true to how that visit flew. */
export function coreCommands(count: number): [CommandName, object][] {
  const random = new Random(1);
  const shuffled = executions()
    .map((flown) => ({ flown, key: random.next() }))
    .sort((a, b) => a.key - b.key);
  return shuffled.slice(0, count).map(({ flown }, i) => {
    const { visit, start, orient } = flown;
    if (i % 3 === 0) return ["recordExecutionTime", flown];
    if (i % 3 === 1) return ["fixOrientAngle", { visit, angle: orient }];
    const [from, to] = [-20, 20].map((days) =>
      new Date(Date.parse(start) + days * 86_400_000).toISOString(),
    );
    return ["addConstraint", { visit, requirement: `AFTER ${from}; BEFORE ${to}` }];
  });
}

export const send = (service: Service, name: RequestName, input: object): Promise<Outcome> =>
  service.execute(name, input, { actor: "bench", role: "planner" });

export async function plannedCycle(): Promise<Service> {
  const service = await Service.open(new MemoryStore());
  await send(service, "importFile", { name: "flown-cycle.json", text: cycleText() });
  return service;
}
