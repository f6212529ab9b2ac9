// The search by strides, and its quick score, against plain versions.
import { expect, it } from "vitest";
import { generateCycle } from "../../src/demo/cycle.ts";
import { UNPLACED } from "../../src/domain/placement.ts";
import { DayTables, indexFrom } from "../../src/domain/scheduler/place/day-table.ts";
import { StartSearch } from "../../src/domain/scheduler/place/start-search.ts";
import { scoresOfSpan, weighted } from "../../src/domain/scheduler/score.ts";
import { finish } from "../../src/domain/work.ts";
import { startService, THREE_GYROS } from "../support/harness.ts";

it("finds a start nearly as good as the best of all days, for each visit of a cycle", async () => {
  const { load } = await startService();
  const { plan } = await load({ ...generateCycle({ visits: 150 }), ...THREE_GYROS });
  const losses = plan.visits().flatMap((visit) => {
    const { suitability, index } = finish(plan.suitabilityOfVisit(visit));
    if (suitability.times[index].length === 0) return [];
    const previous = suitability.problem.visits.map(() => UNPLACED);
    const task = plan.taskOf(suitability, plan.load(), previous);
    const table = new DayTables(task).of(index, suitability.times[index], null);
    const { days } = table;
    for (const day of [days[0] - 1, days[0] + 40, days[0] + 200]) {
      const found = days.findIndex((each) => each >= day);
      expect(indexFrom(table, day)).toBe(found < 0 ? days.length - 1 : found);
    }

    const [everyDay, byStrides] = [1, 7].map((stride) => {
      const search = new StartSearch(table, null, []);
      finish(search.run(stride));
      expect(search.total).toBeCloseTo(
        weighted(scoresOfSpan(search.span), plan.settings.weights),
        9,
      );
      return search.total;
    });
    return (everyDay - byStrides) / Math.abs(everyDay);
  });
  expect(Math.min(...losses)).toBeGreaterThan(-1e-9);
  expect(Math.max(...losses)).toBeLessThan(0.05);
  expect(losses.reduce((sum, loss) => sum + loss) / losses.length).toBeLessThan(0.005);
});
