import { describe, expect, it, onTestFinished } from "vitest";
import { prepare } from "../../src/commands/runner/prepare.ts";
import { daysOf } from "../../src/domain/intervals.ts";
import { LIMITS } from "../../src/domain/limits.ts";
import { Budget } from "../../src/domain/links/budget.ts";
import { buildNetwork } from "../../src/domain/links/network.ts";
import { propagate } from "../../src/domain/links/propagate.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { History } from "../../src/projections/history.ts";
import { PLANNER, planFile, startService } from "../support/harness.ts";
import { chain, number, suitabilityOf, tiles } from "./mosaics.ts";

/** Each follows both of the two before it. */
const ladder = (count: number) =>
  tiles(count, (i) =>
    [`AFTER ${number(i - 1)} BY 2H TO 3D`, `AFTER ${number(i - 2)} BY 5H TO 4D`].slice(0, i),
  );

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
    const { network, domains } = finish(buildNetwork(suitability.problem));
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
    for (const _ of prepare(new History().present, {
      name: "importFile",
      input: file,
      caller: PLANNER,
    }))
      stretches.push(0);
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
