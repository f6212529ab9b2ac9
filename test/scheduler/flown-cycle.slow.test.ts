import { beforeAll, expect, it } from "vitest";
import { contains, countDays } from "../../src/domain/intervals.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { qualityOf } from "../../src/projections/optimizing/quality.ts";
import { flowInSuitability } from "../../src/projections/questions/feasibility.ts";
import { type Harness, startService } from "../support/harness.ts";
import { sharedText, withSharedData } from "../support/shared-data.ts";

withSharedData("the flown cycle", () => {
  let cycle: Harness;
  const present = () => cycle.service.history.present;
  const timesOf = (id: string) => {
    const { suitability, index } = finish(present().suitabilityOfVisit(present().visit(id)));
    return suitability.times[index];
  };
  const executions = () =>
    sharedText("data/flown-cycle-executions.csv")
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(","));
  const whatIf = async (...commands: object[]) => {
    const copy = await startService();
    for await (const page of cycle.store.read(0))
      for (const record of page) await copy.store.append(record);
    await copy.send("batch", { commands });
    return copy.send("publishLrp");
  };

  beforeAll(async () => {
    cycle = await startService();
    await cycle.send("importFile", {
      name: "flown-cycle.json",
      text: sharedText("data/flown-cycle.json"),
    });
  });

  it("is planned whole, proven, and within capacity", async () => {
    const { plan } = await cycle.query(
      "{ plan { visits(status: PLANNED) { totalCount } load { orbits capacity } } }",
    );
    expect(plan.visits.totalCount).toBe(2444);
    expect(plan.load.filter(({ orbits, capacity }) => orbits > capacity)).toEqual([]);
    expect(
      present()
        .linkSets()
        .filter((set) => !finish(present().suitabilityOf(set)).proven),
    ).toEqual([]);
    expect(
      executions().filter(([id, start]) => !contains(timesOf(id), Date.parse(start) / 1000)),
    ).toEqual([]);
  });

  it("gives visits with over 300 suitable days a median window of 50 days or more", () => {
    const free = present()
      .visitIds()
      .filter((id) => countDays(timesOf(id)) > 300);
    const lengths = free
      .map((id) => countDays(present().placement(id).windows))
      .sort((a, b) => a - b);
    expect(lengths[lengths.length >> 1]).toBeGreaterThanOrEqual(50);
  });

  it("finishes programs sooner than they flew, with staggered windows", () => {
    const quality = finish(qualityOf(present()));
    expect(quality.medianSpanDays).toBeLessThanOrEqual(173);
    expect(quality.meanCompletionDay).toBeLessThanOrEqual(443);
    expect(quality.mostClosingWeeks).toBeLessThanOrEqual(2);
  });

  it("is optimized to a span of at most 150 days, with no week over 95%", async () => {
    const { plan } = await cycle.send("optimizePlan", { dryRun: true });
    const [before, after] = [present(), plan].map((each) => finish(qualityOf(each)));
    expect(after.medianSpanDays).toBeLessThanOrEqual(150);
    expect(after.meanCompletionDay).toBeLessThan(before.meanCompletionDay);
    expect(after.fullestWeek).toBeLessThanOrEqual(0.95);
  });

  it("does not move when it is published again", async () => {
    expect((await cycle.send("publishLrp")).moves).toEqual([]);
    expect(await cycle.send("publishLrp")).toMatchObject({ revision: 2, commit: null });
  });

  it.each(["2010-01-04", "2010-06-02", "2011-03-10"])(
    "recovers from a 7-day outage on %s by moving under 2% of its visits",
    async (firstDay) => {
      const lastDay = new Date(Date.parse(firstDay) + 6 * 86_400_000).toISOString();
      const { moves, plan } = await whatIf({ setCapacity: { firstDay, lastDay, orbitsPerDay: 0 } });
      expect(plan.load().overload).toBe(0);
      expect(moves.length).toBeLessThan(0.02 * 2444);
    },
  );

  it("at 98% subscription is over the flow's bound by under 1% of all orbits", async () => {
    const orbits = present()
      .visits()
      .reduce((sum, { details }) => sum + details.orbits, 0);
    const { plan } = await whatIf({ changeSettings: { orbitsPerDay: orbits / 665 / 0.98 } });
    expect(plan.load().overload / 1e6 - finish(flowInSuitability(plan)).overload).toBeLessThan(
      0.01 * orbits,
    );
  });

  it("keeps every flown start suitable as the executions are recorded row by row", async () => {
    for (const [visit, start, orient] of executions()) {
      expect(contains(timesOf(visit), Date.parse(start) / 1000), visit).toBe(true);
      const { warnings } = await cycle.send("recordExecutionTime", {
        visit,
        start,
        orient: Number(orient),
      });
      expect(warnings.filter(({ code }) => code !== "VIOLATION")).toEqual([]);
    }
    expect(finish(verify(cycle.service.history))).toEqual([]);
  });
});
