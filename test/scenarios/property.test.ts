import { expect, it } from "vitest";
import { samePlacement } from "../../src/domain/placement.ts";
import { Random } from "../../src/domain/random.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import type { Plan } from "../../src/projections/plan.ts";
import { startService } from "../support/harness.ts";
import { randomCommand, randomPlanFile } from "../support/random-commands.ts";

const SEEDS = Number(process.env.PROPERTY_CASES ?? 10);
const scenario = "trial";

const contentsOf = (plan: Plan) => ({
  planningDate: plan.planningDate,
  visits: plan.visits().map((visit) => ({ ...visit, offered: null, ...plan.placement(visit.id) })),
  load: plan.load().weeks(),
});

async function planWithScenario(random: Random) {
  const harness = await startService();
  await harness.load(randomPlanFile(random));
  for (let n = random.int(0, 5); n > 0; n--)
    await harness.attempt(...randomCommand(random, harness.service.history.present));
  await harness.send("createScenario", { name: scenario });
  const { scenarios } = harness.service;
  return { ...harness, inScenario: () => scenarios.named(scenario).present };
}

it("gives, once applied to an unchanged plan, what its commands give on the plan itself", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const [direct, staged] = [
      await planWithScenario(new Random(seed)),
      await planWithScenario(new Random(seed)),
    ];
    const random = new Random(seed + 1e6);
    for (let n = random.int(1, 20); n > 0; n--) {
      const [name, input] = randomCommand(random, direct.service.history.present);
      const { errors } = await direct.attempt(name, input);
      expect((await staged.attempt(name, { ...input, scenario })).errors).toEqual(errors);
    }
    await staged.send("applyScenario", { name: scenario });

    const { history } = (await startService(staged.store)).service;
    expect(contentsOf(history.present), `seed ${seed}`).toEqual(
      contentsOf(direct.service.history.present),
    );
    expect(finish(verify(history)), `seed ${seed}`).toEqual([]);
  }
});

it("keeps the guarantees and every flight, with other commands in between", async () => {
  let [kept, stopped] = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const { attempt, send, service, store, inScenario } = await planWithScenario(random);
    const { history } = service;
    const base = history.present;
    for (let n = 0; n < 20; n++) {
      const isStaged = random.chance(0.6);
      const [name, input] = randomCommand(random, isStaged ? inScenario() : history.present);
      await attempt(name, isStaged ? { ...input, scenario } : input);
    }

    const [before, reviewed] = [history.present, inScenario()];
    const preview = await attempt("applyScenario", { name: scenario, dryRun: true });
    if (preview.errors.length > 0 || seed % 2 === 0) {
      if (preview.errors.length > 0) stopped++;
      await send("updateScenario", { name: scenario, dropRefused: true });
      expect(finish(verify(inScenario().history)), `seed ${seed}`).toEqual([]);
    }
    const { plan, moves } = await send("applyScenario", { name: scenario });
    if (preview.errors.length === 0) expect(contentsOf(plan)).toEqual(contentsOf(preview.plan));
    expect(plan.revision - before.revision).toBeLessThanOrEqual(1);
    for (const { move } of moves)
      expect(move.explanation, `seed ${seed}`).toMatch(/^\d\/\d\d [a-z].*: \S.*applied\.$/);

    for (const { id, execution } of before.visits()) {
      if (execution && !base.visit(id)?.execution)
        expect(plan.visit(id).execution).toEqual(execution);
      if (
        reviewed.placedIn(id) > base.revision &&
        samePlacement(plan.placement(id), reviewed.placement(id))
      )
        kept++;
    }
    expect(finish(verify((await startService(store)).service.history)), `seed ${seed}`).toEqual([]);
  }
  expect(Math.min(kept, stopped)).toBeGreaterThan(0);
});

it("keeps every reviewed window when the plan's changes touch none of them", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const { attempt, send, inScenario } = await planWithScenario(random);
    for (let n = 0; n < 15; n++) {
      const [name, input] = randomCommand(random, inScenario());
      await attempt(name, { ...input, scenario });
    }
    const reviewed = inScenario();
    const visits = [{ id: "01", orbits: 40 }];
    await send("submitProposal", { proposal: { id: "9", visits } });

    const { plan } = await send("applyScenario", { name: scenario });
    const placementsIn = (of: Plan) => reviewed.visitIds().map((id) => [id, of.placement(id)]);
    expect(placementsIn(plan), `seed ${seed}`).toEqual(placementsIn(reviewed));
  }
});
