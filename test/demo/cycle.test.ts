import { expect, test } from "vitest";
import { CYCLE_YEAR, generateCycle } from "../../src/demo/cycle.ts";
import { startService } from "../support/harness.ts";

test("a seed fixes the cycle", () => {
  const cycle = (seed: number) => generateCycle({ seed, visits: 100 });
  expect(cycle(5)).toEqual(cycle(5));
  expect(cycle(5)).not.toEqual(cycle(6));
});

test.each([
  { seed: 2, visits: 301, days: 84, subscription: 0.7 },
  { seed: 3, visits: 150, days: 730, subscription: 0.5 },
])("$visits visits in $days days can all be scheduled", async ({ days, ...options }) => {
  const { firstDay } = CYCLE_YEAR;
  const file = generateCycle({ ...options, horizon: { firstDay, lastDay: firstDay + days - 1 } });
  const { plan, warnings } = await (await startService()).load(file);
  const orbits = plan.visits().reduce((sum, { details }) => sum + details.orbits, 0);
  expect(plan.visitIds()).toHaveLength(options.visits);
  expect(orbits / (days * plan.settings.orbitsPerDay)).toBeCloseTo(options.subscription, 2);
  expect(warnings.filter(({ code }) => ["UNSCHEDULABLE", "NOT_PROVEN"].includes(code))).toEqual([]);
});
