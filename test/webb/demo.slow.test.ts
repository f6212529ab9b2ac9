import { expect, test } from "vitest";
import { generateCycle } from "../../src/demo/cycle.ts";
import { STORIES, seedDemo } from "../../src/demo/demo.ts";
import { WEBB } from "../../src/demo/webb/community.ts";
import { statusOf } from "../../src/domain/placement.ts";
import { startService } from "../support/harness.ts";

test.each([2, 3])("every link set of Webb's cycle %i can be scheduled", async (seed) => {
  const file = generateCycle({ community: WEBB, seed, visits: 300, subscription: 0.5 });
  const { plan, warnings } = await (await startService()).load(file);
  expect(plan.settings.observatory.name).toBe("jwst");
  expect(plan.visitIds()).toHaveLength(300);
  expect(warnings.filter(({ code }) => ["UNSCHEDULABLE", "NOT_PROVEN"].includes(code))).toEqual([]);
});

test("the demo has only the conflicts that it means to", async () => {
  const { service } = await startService();
  await seedDemo(service, { ...STORIES.jwst, community: { ...WEBB, visitsInCycle: 200 } });
  const { present } = service.history;
  const stuck = present
    .visits()
    .filter((visit) => statusOf(visit, present.placement(visit.id)) === "UNSCHEDULABLE");
  expect(stuck.map(({ id }) => id)).toEqual(["90003/001001", "90003/002001", "90004/001001"]);
});
