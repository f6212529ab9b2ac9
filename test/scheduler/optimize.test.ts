import { copyFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { samePlacement } from "../../src/domain/placement.ts";
import { Random } from "../../src/domain/random.ts";
import { isoDay, isoInstant } from "../../src/domain/time.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { completionBoundOf } from "../../src/projections/optimizing/quality.ts";
import { openStore } from "../../src/store/open-store.ts";
import { fileWith, longrange } from "../cli/run.ts";
import { temporaryFile } from "../store/support.ts";
import { type Harness, PLANNER, startService, THREE_GYROS } from "../support/harness.ts";
import { randomCommand, randomPlanFile } from "../support/random-commands.ts";
import { serve } from "../support/server.ts";
import { HALF_YEAR, PROGRAMS, qualityIn, scatteredPlan, WITHOUT_PROGRAMS } from "./plans.ts";

const CASES = Number(process.env.PROPERTY_CASES ?? 8);
const STEPS = 20_000;

const movesOf = ({ moves }) => moves.map(({ move }) => move);
const faultsOf = ({ service }: Harness) => finish(verify(service.history));

it("keeps every guarantee on plans with links, pins, flights and LRPs", async () => {
  const seen = { moves: 0, published: 0, pinned: 0, frozen: 0 };
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const plan = await startService();
    const { history } = plan.service;
    const file = { ...randomPlanFile(random), ...THREE_GYROS };
    await plan.load({ ...file, settings: { ...file.settings, weights: WITHOUT_PROGRAMS } });
    await plan.send("changeSettings", { weights: { completion: 3, cohesion: 5, stagger: 3 } });
    const visit = random.pick(history.present.visitIds());
    const pinned = isoDay(
      Math.floor((history.present.placement(visit).windows[0]?.end ?? 0) / 86_400),
    );
    await plan.attempt("pinPlanWindow", { visit, firstDay: pinned, lastDay: pinned });
    if (seed % 3 > 0) await plan.send("publishLrp");
    for (let step = 0; step < 6; step++)
      await plan.attempt(...randomCommand(random, history.present));

    const before = history.present;
    const input = { mostMoves: random.int(0, 4), steps: 3000, seed };
    const preview = await plan.send("optimizePlan", { ...input, dryRun: true });
    const moves = movesOf(await plan.send("optimizePlan", input));
    expect(moves, `seed ${seed}`).toEqual(movesOf(preview));

    const thaw = (before.planningDate + before.settings.freezeDays) * 86_400;
    for (const { id, pin } of before.visits()) {
      const isFrozen = before.placement(id).windows[0]?.start < thaw;
      if (pin) seen.pinned++;
      if (isFrozen) seen.frozen++;
      if (pin || isFrozen) expect(history.present.placement(id)).toEqual(before.placement(id));
    }
    const published = moves.filter(
      (move) =>
        move.before.windows.length > 0 && samePlacement(move.before, before.published(move.visit)),
    );
    expect(published.length, `seed ${seed}`).toBeLessThanOrEqual(input.mostMoves);
    for (const move of moves) {
      expect(move).toMatchObject({ reason: "OPTIMIZED", forced: false });
      expect(move.explanation).toMatch(/the plan was optimized, and had it.* stayed, \w+/);
      expect(move.after.windows.length > 0).toBe(move.before.windows.length > 0);
      expect(move.after.windows.filter(({ start }) => start < thaw)).toEqual([]);
    }
    expect(history.present.load().overload).toBeLessThanOrEqual(before.load().overload);
    expect(faultsOf(plan), `seed ${seed}`).toEqual([]);
    seen.moves += moves.length;
    seen.published += published.length;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(CASES / 4);
});

describe("on a scattered plan", () => {
  it("gathers programs, within the reserve and not beyond the bound, and tells how far it is", async () => {
    const plan = await scatteredPlan();
    const before = qualityIn(plan);
    const shares: number[] = [];
    const onProgress = (done: number, total: number) => void shares.push(done / total);
    const outcome = await plan.service.execute("optimizePlan", {}, PLANNER, { onProgress });
    const after = qualityIn(plan);
    expect(after.medianSpanDays).toBeLessThan(before.medianSpanDays / 2);
    expect(after.meanCompletionDay).toBeLessThan(before.meanCompletionDay);
    expect(after.meanCompletionDay).toBeGreaterThan(finish(completionBoundOf(outcome.plan)));
    expect(after.fullestWeek).toBeLessThanOrEqual(0.95);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0] < 0.1, shares.at(-1)]).toEqual([true, 1]);
  });

  it("gives the same moves for a seed, and others for another", async () => {
    const movesFor = async (seed: number) =>
      movesOf(await (await scatteredPlan()).send("optimizePlan", { seed, steps: STEPS }));
    const first = await movesFor(1);
    expect(await movesFor(1)).toEqual(first);
    expect(await movesFor(2)).not.toEqual(first);
  });

  it("moves no published window unless it is allowed to, and then those that help", async () => {
    const plan = await scatteredPlan();
    await plan.send("publishLrp");
    const before = qualityIn(plan);
    expect(await plan.send("optimizePlan")).toMatchObject({ changed: false, moves: [] });
    const { moves } = await plan.send("optimizePlan", { mostMoves: 5, steps: STEPS });
    expect(moves).toHaveLength(5);
    expect(qualityIn(plan).meanCompletionDay).toBeLessThan(before.meanCompletionDay);
  });

  /** Sends a command once the search has begun, and returns what came of the search. */
  async function optimizeDuring(plan: Harness, command: () => Promise<unknown>) {
    let meanwhile: Promise<unknown> | undefined;
    const onProgress = () => {
      meanwhile ??= command();
    };
    const outcome = await plan.service.execute("optimizePlan", {}, PLANNER, { onProgress });
    await meanwhile;
    return outcome;
  }

  it("takes an execution while it runs, and leaves that link set as the execution left it", async () => {
    const plan = await scatteredPlan();
    const { history } = plan.service;
    const start = isoInstant(history.present.placement("7/11").windows[0].start);
    const outcome = await optimizeDuring(plan, () =>
      plan.send("recordExecutionTime", { visit: "7/11", start }),
    );
    expect(history.commits.slice(-2).map(({ command }) => command)).toEqual([
      "recordExecutionTime",
      "optimizePlan",
    ]);
    const moved = movesOf(outcome).map(({ visit }) => visit);
    expect(moved.length).toBeGreaterThan(20);
    expect(moved.filter((id) => ["7/11", "7/12"].includes(id))).toEqual([]);
    expect(faultsOf(plan)).toEqual([]);
  });

  it("changes nothing if an LRP is published while it runs", async () => {
    const plan = await scatteredPlan();
    const { errors, changed } = await optimizeDuring(plan, () => plan.send("publishLrp"));
    expect([errors[0].code, changed]).toEqual(["REVISION_CONFLICT", false]);
  });
});

it("leaves a stored plan its windows and its weights, and says which criteria it lacks", async () => {
  const path = temporaryFile();
  copyFileSync(new URL("../fixtures/format-1-sky.sqlite", import.meta.url), path);
  const { service, send } = await startService(await openStore(path));
  const { weights } = service.history.present.settings;
  expect(weights).not.toHaveProperty("completion");

  expect((await send("changeSettings", { seed: 7 })).moves).toEqual([]);
  expect((await send("publishLrp")).moves).toEqual([]);
  expect(service.history.present.settings.weights).toEqual(weights);
  expect(service.history.present.settings.reserve).toBeUndefined();
  const { warnings } = await send("optimizePlan", { steps: 100, dryRun: true });
  expect(warnings[0].message).toContain("older than the criteria completion, cohesion and stagger");
  const newer = { reserve: 0.05, weights: { completion: 3 } };
  expect((await send("changeSettings", newer)).moves).toEqual([]);
  await service.close();
});

describe("the command line", () => {
  it("previews and applies a search in a service", async () => {
    const { server, service } = await serve({}, (await scatteredPlan()).store);
    const { revision } = service.history;
    const optimize = (...flags: string[]) =>
      longrange(["optimize", "--steps", `${STEPS}`, ...flags], { LONGRANGE_URL: server.url });
    expect((await optimize("--dry-run")).stdout).toMatch(/^Dry run: \d+ windows would change/);
    expect(service.history.revision).toBe(revision);
    expect((await optimize()).stdout).toMatch(
      /^Made revision \d.*Median span of a program: \d+ days, from \d+ days\n.*before day \d+\.\n$/s,
    );
    expect((await optimize("--most-moves", "-1")).stderr).toContain("Give a whole number from 0");
  });

  it("optimizes files with no service", async () => {
    const settings = { windowDays: 28 };
    const file = { horizon: HALF_YEAR, orbitsPerDay: 0.55, settings, proposals: PROGRAMS };
    const path = fileWith("plan.json", { ...file, ...THREE_GYROS });
    const planned = async (...flags: string[]) =>
      JSON.parse((await longrange(["plan", path, "--format", "json", ...flags])).stdout);
    const [plain, optimized] = [await planned(), await planned("--optimize")];
    expect(optimized.visits).not.toEqual(plain.visits);
    expect(optimized.quality.fullestWeek).toBeLessThanOrEqual(0.95);
    expect(optimized.quality.completionBound).toBe(plain.quality.completionBound);
  });
});
