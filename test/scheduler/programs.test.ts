// Finishing programs, keeping them together, staggering windows, and the reserve.
import { describe, expect, it } from "vitest";
import { daysSpanned } from "../../src/domain/intervals.ts";
import { isoDay } from "../../src/domain/time.ts";
import { finish } from "../../src/domain/work.ts";
import { whyNotPlanned } from "../../src/projections/questions/why-not-planned.ts";
import type { Harness } from "../support/harness.ts";
import { HALF_YEAR, PROGRAMS, planOf, program, qualityIn, WITHOUT_PROGRAMS } from "./plans.ts";

const between = (first: string, last: string) => ({
  requirements: [`BETWEEN 2027-${first} AND 2027-${last}`],
});
const daysOf = ({ service }: Harness, id: string) =>
  daysSpanned(service.history.present.placement(id).windows);
const lastDayOf = (plan: Harness, id: string) =>
  Math.max(...plan.service.history.present.proposal(id).visits.map((v) => daysOf(plan, v).lastDay));
const qualityWith = async (weights: object) =>
  qualityIn(
    await planOf(PROGRAMS, { windowDays: 28, weights: { ...WITHOUT_PROGRAMS, ...weights } }),
  );

describe("the criteria", () => {
  it("completion finishes programs sooner", async () => {
    const [without, weighted] = [await qualityWith({}), await qualityWith({ completion: 3 })];
    expect(weighted.meanCompletionDay).toBeLessThan(0.9 * without.meanCompletionDay);
  });

  it("cohesion brings a free visit to the rest of its program", async () => {
    const gapWith = async (cohesion: number) => {
      const visits = program("1", 2, (i) => (i === 0 ? between("06-01", "06-20") : {}));
      const weights = { ...WITHOUT_PROGRAMS, cohesion };
      const plan = await planOf([visits], { windowDays: 14, weights }, 10);
      return Math.abs(daysOf(plan, "1/11").firstDay - daysOf(plan, "1/12").firstDay);
    };
    expect(await gapWith(0)).toBeGreaterThan(100);
    expect(await gapWith(5)).toBeLessThan(14);
  });

  it("are named when a day is not planned", async () => {
    const visits = program("1", 2, (i) => (i === 0 ? between("06-01", "06-20") : {}));
    const { service, visit } = await planOf([visits], { windowDays: 14 }, 10);
    const { scores } = await visit("1/12", "scores { criteria { criterion value } }");
    const completion = scores.criteria.find(({ criterion }) => criterion === "COMPLETION");
    expect(completion.value).toBeLessThan(0.2);
    const { present } = service.history;
    const why = finish(whyNotPlanned(present, present.visit("1/12"), present.planningDate + 10));
    expect(why.sentence).toMatch(/it scores less on cohesion \(0\.\d+ against /);
  });

  it("stagger keeps windows from closing together", async () => {
    const closingWith = async (stagger: number) => {
      const proposals = ["1", "2", "3", "4"].map((id) => program(id, 50));
      return qualityIn(await planOf(proposals, { weights: { stagger } }, 1.4)).mostClosingWeeks;
    };
    expect(await closingWith(0)).toBeGreaterThan(3);
    expect(await closingWith(3)).toBeLessThanOrEqual(2);
  });

  it("small programs finish first, unless a large one has priority, also once optimized", async () => {
    for (const priority of [0, 8]) {
      const proposals = [{ ...program("1", 30), priority }, program("2", 20)];
      const plan = await planOf(proposals, { windowDays: 14, freezeDays: 0 });
      expect(lastDayOf(plan, "1") < lastDayOf(plan, "2")).toBe(priority > 0);
      await plan.send("optimizePlan");
      expect(lastDayOf(plan, "1") < lastDayOf(plan, "2")).toBe(priority > 0);
    }
  });
});

describe("the reserve", () => {
  it("is left free by new windows", async () => {
    const fullestWith = async (reserve: number) => {
      const proposals = [program("1", 60), program("2", 60)];
      const weights = { completion: 20 };
      return qualityIn(await planOf(proposals, { reserve, weights, windowDays: 14 }, 2))
        .fullestWeek;
    };
    expect(await fullestWith(0)).toBeGreaterThan(0.8);
    expect(await fullestWith(0.3)).toBeLessThanOrEqual(0.7);
  });

  it("is used by what has nowhere else to go, which is no overload and moves nothing", async () => {
    const plan = await planOf([], {}, 1);
    const proposal = program("1", 7, () => between("03-01", "03-07"));
    expect((await plan.send("submitProposal", { proposal })).warnings).toEqual([]);
    expect(await plan.query("{ plan { overload quality { fullestWeek } } }")).toEqual({
      plan: { overload: 0, quality: { fullestWeek: 1 } },
    });
    expect((await plan.send("publishLrp")).moves).toEqual([]);
  });
});

it("measures a plan as one would by hand", async () => {
  // Day 0 is 4 January. The middles are days 3, 17 and 31, and then 10, 10 and 59.
  const weeks = { 1: ["01-04", "01-18", "02-01"], 2: ["01-11", "01-11", "03-01"], 3: ["01-11"] };
  const proposals = Object.entries(weeks).map(([id, mondays]) =>
    program(id, mondays.length, (i) => {
      const start = Date.parse(`2027-${mondays[i]}`);
      const end = new Date(start + 7 * 86_400_000 - 1000).toISOString();
      return { windows: [{ start: new Date(start).toISOString(), end }] };
    }),
  );
  const plan = await planOf(proposals, {}, 1);
  const { quality, load } = (
    await plan.query(`{ plan { load { pool closing }
      quality { programs medianSpanDays meanCompletionDay mostClosingWeeks fullestWeek } } }`)
  ).plan;
  expect(quality).toEqual({
    programs: 2,
    medianSpanDays: (28 + 49) / 2,
    meanCompletionDay: (31 + 59) / 2,
    mostClosingWeeks: 0.43,
    fullestWeek: 0.429,
  });
  expect(load.slice(0, 4).map(({ pool }) => pool)).toEqual([1, 3, 1, 0]);

  await plan.send("recordExecutionTime", { visit: "2/13", start: "2027-03-01" });
  expect(qualityIn(plan).meanCompletionDay).toBe((31 + 56) / 2);
  expect(isoDay(daysOf(plan, "1/11").firstDay)).toBe(HALF_YEAR.firstDay);
});
