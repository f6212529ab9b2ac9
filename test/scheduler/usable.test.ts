import { expect, it } from "vitest";
import { contains, daysOf, daysSpanned, fromDay } from "../../src/domain/intervals.ts";
import { Random } from "../../src/domain/random.ts";
import { dayCount } from "../../src/domain/time.ts";
import type { Plan } from "../../src/projections/plan.ts";
import { startService } from "../support/harness.ts";
import {
  dayIndex,
  hasSchedule,
  iso,
  randomToy,
  START,
  schedules,
  type Toy,
} from "../support/toy.ts";

const CASES = Number(process.env.PROPERTY_CASES ?? (process.env.CI ? 1500 : 500));

/** Checks guarantee 3 by brute force, and returns the schedules that fit the windows. */
function expectUsable(toy: Toy, plan: Plan, seed: number): number[][] {
  const visits = plan.visits();
  const placements = visits.map(({ id }) => plan.placement(id));
  const ahead = (start: number) => start >= plan.planningDate * 86_400;
  const waiting = [...visits.keys()].filter((v) => !visits[v].execution && !visits[v].held);
  if (waiting.some((v) => placements[v].windows.length === 0)) {
    expect(
      hasSchedule(toy, toy.rules, { allows: (_, start) => ahead(start) }),
      `seed ${seed} has a schedule`,
    ).toBe(false);
    return [];
  }

  const allows = (v: number, start: number) =>
    ahead(start) && (visits[v].held || contains(placements[v].windows, start));
  const angleOf = (v: number) =>
    placements[v].orient === null ? null : placements[v].orient / 1000;
  const inside = [...schedules(toy, toy.rules, { allows, angleOf })];
  for (const v of waiting) {
    const days = daysOf(fromDay(placements[v].windows, plan.planningDate)).map(
      (day) => day - START / 86_400,
    );
    expect(days.length).toBeGreaterThan(0);
    expect(
      [...new Set(inside.map((starts) => dayIndex(starts[v])))].sort(),
      `seed ${seed}, visit ${v}`,
    ).toEqual(days);
    expect(dayCount(daysSpanned(placements[v].windows))).toBeLessThanOrEqual(
      plan.settings.windowDays,
    );
    const isOrientLinked = toy.rules.some(({ link, visits: ends }) => link && ends.includes(v));
    expect(placements[v].orient !== null).toBe(isOrientLinked);
  }
  return inside;
}

it("leaves no window day without a whole schedule inside the other windows, as visits fly and time passes", async () => {
  let flown = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const toy = randomToy(seed, { executions: false });
    const { load, send } = await startService();
    let { plan } = await load({
      ...toy.file,
      settings: { windowDays: random.int(1, 6), minWindowDays: 2 },
    });
    let inside = expectUsable(toy, plan, seed);

    for (let step = 0; step < 3 && inside.length > 0; step++) {
      const v = random.int(0, toy.size - 1);
      const visit = plan.visits()[v];
      if (visit.execution) continue;
      if (random.chance(0.2))
        ({ plan } = await send("publishLrp", { from: iso((plan.planningDate + 1) * 86_400) }));
      else if (random.chance(0.15)) ({ plan } = await send("holdVisit", { visit: visit.id }));
      else {
        // Mostly as planned, and sometimes early or late.
        const start = random.pick(inside)[v] + random.pick([0, 0, 0, -1, 2]) * toy.slot;
        const orient = (Math.round((plan.placement(visit.id).orient ?? 0) / 45_000) % 8) * 45;
        ({ plan } = await send("recordExecutionTime", {
          visit: visit.id,
          start: iso(start),
          orient,
        }));
        toy.rules = toy.rules.filter(({ visits }) => visits.length > 1 || visits[0] !== v);
        toy.rules.push({ ids: [], visits: [v], flown: { start, orient, legal: () => true } });
        flown++;
      }
      inside = expectUsable(toy, plan, seed);
    }
  }
  expect(flown).toBeGreaterThan(CASES / 4);
});
