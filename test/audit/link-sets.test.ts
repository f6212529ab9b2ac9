import { expect, it } from "vitest";
import { linkSetsOf } from "../../src/domain/links/link-set.ts";
import { Random } from "../../src/domain/random.ts";
import { startService } from "../support/harness.ts";
import { randomCommand, randomPlanFile } from "../support/random-commands.ts";

it("gives each plan its own link sets, whichever plan was asked before it", async () => {
  const random = new Random(5);
  const { service, load, attempt } = await startService();
  const { history } = service;
  await load(randomPlanFile(random));
  for (let step = 0; step < 60; step++) {
    const [name, input] = randomCommand(random, history.present);
    if (name !== "optimizePlan") await attempt(name, input);
  }
  expect(history.revision).toBeGreaterThan(30);
  for (let read = 0; read < 150; read++) {
    const plan = history.at(random.int(1, history.revision));
    const anew = plan.proposals().flatMap(({ visits }) => linkSetsOf(plan.visits(visits)));
    expect(new Set(plan.linkSets())).toEqual(new Set(anew));
  }
});
