import { describe, expect, it } from "vitest";
import { subtract } from "../../src/domain/intervals.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { serviceWith } from "../support/harness.ts";
import { chain, suitabilityOf } from "./mosaics.ts";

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
