// A year of operations, week by week, through the real commands.
import { Service } from "../commands/runner/service.ts";
import { CYCLE_YEAR, generateCycle } from "../demo/cycle.ts";
import { Operations } from "../demo/operations.ts";
import type { VisitId } from "../domain/ids.ts";
import { statusOf } from "../domain/placement.ts";
import { Random } from "../domain/random.ts";
import { type Day, isoDay } from "../domain/time.ts";
import { MemoryStore } from "../store/memory.ts";
import { Ledger, type Report } from "./ledger.ts";
import { Observers } from "./observers.ts";

export interface SimulationOptions {
  readonly seed: number;
  readonly visits: number;
  readonly weeks: number;
  /** Orbits in the cycle at its start, as a share of capacity. */
  readonly subscription: number;
  readonly windowDays: number;
  /** The plan's settings of these names. Absent, they are the usual ones. */
  readonly reserve?: number;
  readonly minPoolWeeks?: number;
  /** Gives no weight to completion, cohesion and stagger. */
  readonly ignorePrograms?: boolean;
  /** Runs optimizePlan once, before the first LRP. */
  readonly optimize?: boolean;
}

/** The chance that a flight fails. */
const FAILURE_RATE = 0.03;
/** In the whole year, for each visit of the cycle. */
const REVISION_RATE = 0.1;
const OPPORTUNITY_RATE = 0.02;

/** How many of `total` events, spread evenly over the weeks, fall in one of them. */
const dueIn = (week: number, weeks: number, total: number): number =>
  Math.floor(((week + 1) * total) / weeks) - Math.floor((week * total) / weeks);

/** A link set with no schedule left loses a visit at a time, first to last, until the rest can fly. */
async function giveUpStuckVisits(operations: Operations): Promise<void> {
  for (const visit of operations.plan.visits()) {
    if (statusOf(visit, operations.plan.placement(visit.id)) !== "UNSCHEDULABLE") continue;
    await operations.send("long-range-planner", "withdrawVisit", { visit: visit.id });
  }
}

async function retract(operations: Operations, failed: readonly VisitId[]): Promise<void> {
  const commands = failed.map((visit) => ({ retractExecution: { visit } }));
  await operations.send("short-term-scheduler", "batch", { commands, reason: "Failed" });
}

function enterSafeMode(operations: Operations, monday: Day): Promise<unknown> {
  const week = { firstDay: isoDay(monday), lastDay: isoDay(monday + 6) };
  return operations.send("operations", "setCapacity", {
    ...week,
    orbitsPerDay: 0,
    reason: "Safing",
  });
}

export async function runYear(
  service: Service,
  { seed, visits, weeks, subscription, ignorePrograms, optimize, ...settings }: SimulationOptions,
  onWeek: () => void = () => {},
): Promise<Report> {
  const { firstDay } = CYCLE_YEAR;
  const horizon = { firstDay, lastDay: firstDay + 7 * weeks - 1 };
  const cycle = generateCycle({ seed, visits, horizon, subscription });
  const operations = new Operations(service);
  const ledger = new Ledger();
  const observers = new Observers(cycle.proposals, seed + 1);
  const [luck, starts] = [new Random(seed + 2), new Random(seed + 3)];
  const safingWeek = luck.int(Math.floor(weeks / 4), Math.floor((3 * weeks) / 4));
  const submit = (proposal: object): Promise<unknown> =>
    operations.send("program-coordinator", "submitProposal", { proposal });

  const weights = ignorePrograms ? { completion: 0, cohesion: 0, stagger: 0 } : {};
  await operations.importCycle({ ...cycle, settings: { ...settings, weights } });
  if (optimize) await operations.send("long-range-planner", "optimizePlan", {});
  let failed: VisitId[] = [];
  for (let week = 0; week < weeks; week++) {
    const monday = firstDay + 7 * week;
    await operations.publish(monday);
    ledger.published(operations.plan);

    await retract(operations, failed);
    if (week === safingWeek) await enterSafeMode(operations, monday);
    await giveUpStuckVisits(operations);
    for (let due = dueIn(week, weeks, visits * REVISION_RATE); due > 0; due--) {
      const revision = observers.revision(operations.plan);
      if (!revision) break;
      ledger.revised.add(revision.visit);
      await submit(revision.proposal);
    }
    for (let due = dueIn(week, weeks, visits * OPPORTUNITY_RATE); due > 0; due--)
      await submit(observers.opportunity(operations.plan));
    await operations.publish(monday);
    ledger.published(operations.plan);
    ledger.offered(operations.plan);

    const flights = await operations.flyWeek(starts);
    ledger.flew(flights);
    failed = flights.filter(() => luck.chance(FAILURE_RATE)).map(({ visit }) => visit);
    onWeek();
  }
  await retract(operations, failed);
  // The optimizer runs before any observer has seen a window.
  const moves = service.history.moves.flatMap(({ move }) =>
    move.reason === "OPTIMIZED" ? [] : move,
  );
  return ledger.report(operations.plan, moves);
}

export async function simulate(options: SimulationOptions, onWeek?: () => void): Promise<Report> {
  const service = await Service.open(new MemoryStore());
  try {
    return await runYear(service, options, onWeek);
  } finally {
    await service.close();
  }
}
