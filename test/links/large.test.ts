import { describe, expect, it, onTestFinished } from "vitest";
import { prepare } from "../../src/commands/prepare.ts";
import { daysOf, subtract } from "../../src/domain/intervals.ts";
import { LIMITS } from "../../src/domain/limits.ts";
import { Budget } from "../../src/domain/links/budget.ts";
import { buildNetwork } from "../../src/domain/links/network.ts";
import { propagate } from "../../src/domain/links/propagate.ts";
import { finish } from "../../src/domain/work.ts";
import { History } from "../../src/projections/history.ts";
import { verify } from "../../src/projections/verify.ts";
import { PLANNER, planFile, serviceWith, startService } from "../support/harness.ts";

const number = (i: number) => (i + 1).toString(36).toUpperCase().padStart(2, "0");
/** A mosaic: each tile has a slightly different roll. */
const tiles = (count: number, requirementsOf: (i: number) => string[]) =>
  Array.from({ length: count }, (_, i) => ({
    id: number(i),
    target: { ra: 150 + i / 100, dec: 40 },
    requirements: requirementsOf(i),
  }));
const chain = (count: number, by: string, orient = "SAME ORIENT AS 01") =>
  tiles(count, (i) => (i > 0 ? [`AFTER ${number(i - 1)} ${by}`, orient] : []));

/** Each follows both of the two before it. */
const ladder = (count: number) =>
  tiles(count, (i) =>
    [`AFTER ${number(i - 1)} BY 2H TO 3D`, `AFTER ${number(i - 2)} BY 5H TO 4D`].slice(0, i),
  );

async function suitabilityOf(visits: object[], rest = {}) {
  const { service } = await serviceWith(visits, { orbitsPerDay: 100, ...rest });
  const plan = service.history.present;
  return { service, suitability: finish(plan.suitabilityOf(plan.linkSets()[0])) };
}

describe("large link sets", () => {
  it.each([
    ["a 100-visit AFTER chain with SAME ORIENT", chain(100, "BY 0D TO 2D")],
    ["the same with delays of odd minutes", chain(100, "BY 313M TO 2001M")],
    ["a 32-visit GROUP", tiles(32, (i) => (i ? [] : [`GROUP 01-${number(31)} WITHIN 10D`]))],
    [
      "a 32-visit SEQ with SAME ORIENT",
      tiles(32, (i) => [i ? "SAME ORIENT AS 01" : `SEQ 01-${number(31)} WITHIN 10D`]),
    ],
    ["300 visits that each follow the two before", ladder(300)],
    ["a chain with a star of ORIENT FROMs", chain(20, "BY 1D TO 4D", "ORIENT -10D TO 10D FROM 01")],
    [
      "a GROUP of the largest size",
      tiles(LIMITS.visitsInLinkSet, (i) => (i ? [] : [`GROUP 01-${number(499)} WITHIN 100D`])),
    ],
  ])("%s is proven and planned", async (_, visits) => {
    const { service, suitability } = await suitabilityOf(visits);
    expect(suitability.proven).toBe(true);
    expect(suitability.times).not.toContainEqual([]);
    expect(finish(verify(service.history))).toEqual([]);
  });

  it("gets the same days by coarse propagation and search as by exact propagation", async () => {
    const { suitability } = await suitabilityOf(chain(24, "BY 41H TO 55H"));
    const { network, domains } = buildNetwork(suitability.problem);
    expect(network.parts.map(({ coarse }) => coarse)).toEqual([true]);
    expect(
      finish(propagate({ ...network.parts[0], coarse: false }, domains, new Budget(Infinity))),
    ).toBe(true);
    expect(suitability.times.map(daysOf)).toEqual(domains.map(daysOf));
  });

  it.each([
    ["timing cycles", ladder(150)],
    ["orient cycles", chain(40, "BY 1D TO 4D", "ORIENT -10D TO 10D FROM 01")],
    ["a conflict", chain(60, "BY 7D TO 9D")],
  ])("offers pauses while it works through %s", (_, visits) => {
    // Not a mock, which would remember millions of calls.
    const { spend } = Budget.prototype;
    const stretches = [0];
    Budget.prototype.spend = function (steps) {
      stretches[stretches.length - 1] += steps;
      spend.call(this, steps);
    };
    onTestFinished(() => {
      Budget.prototype.spend = spend;
    });
    const file = { name: "large.json", text: JSON.stringify(planFile(visits)) };
    for (const _ of prepare(new History().present, "importFile", file, PLANNER)) stretches.push(0);
    expect(stretches.reduce((sum, steps) => sum + steps)).toBeGreaterThan(1_000_000);
    expect(stretches.reduce((most, steps) => Math.max(most, steps))).toBeLessThan(100_000);
  });

  it("refuses one visit more than the limit", async () => {
    const text = JSON.stringify(planFile(tiles(501, (i) => (i ? ["SAME ORIENT AS 01"] : []))));
    const { errors } = await (await startService()).attempt("importFile", {
      name: "big.json",
      text,
    });
    expect(errors).toMatchObject([
      {
        code: "LIMIT_EXCEEDED",
        message: "The link set of 1/01 would have 501 visits, where the most is 500.",
      },
    ]);
  });
});

describe("past its budget, a link set", () => {
  const visits = chain(8, "BY 5D TO 15D", "ORIENT -20D TO 20D FROM 01");

  it.each([0, 5000, 60_000, 100_000])(
    "stays sound and says so, with %i steps",
    async (searchBudget) => {
      const exact = (await suitabilityOf(visits)).suitability;
      const { service, suitability } = await suitabilityOf(visits, { settings: { searchBudget } });
      expect(suitability.proven).toBe(false);
      expect(exact.times.flatMap((times, i) => subtract(times, suitability.times[i]))).toEqual([]);
      expect(service.history.commits[0].warnings.map(({ code }) => code)).toEqual(["NOT_PROVEN"]);
      expect(finish(verify(service.history))).toEqual([]);
    },
  );

  it("has no window and is not called impossible, until the budget is raised", async () => {
    const { visit, send } = await serviceWith(visits, { settings: { searchBudget: 0 } });
    const fields = "status linkSet { proven conflict { id } }";
    expect(await visit("1/01", fields)).toEqual({
      status: "UNDECIDED",
      linkSet: { proven: false, conflict: [] },
    });
    await send("changeSettings", { searchBudget: 30_000_000 });
    expect(await visit("1/01", fields)).toEqual({
      status: "PLANNED",
      linkSet: { proven: true, conflict: [] },
    });
  });
});
