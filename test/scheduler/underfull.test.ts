import { expect, it } from "vitest";
import { subtract } from "../../src/domain/intervals.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import type { Harness } from "../support/harness.ts";
import { planOf, program } from "./plans.ts";

/** Thirty visits that could fly at any time, with windows that leave the first weeks empty. */
async function lateWork(firstDay: string, lastDay: string, settings: object) {
  const plan = await planOf([program("1", 30)], settings, 1);
  const visits = plan.service.history.present.visitIds();
  const each = (name: string, fields = {}) => ({
    commands: visits.map((visit) => ({ [name]: { visit, ...fields } })),
  });
  await plan.send("batch", each("pinPlanWindow", { firstDay, lastDay }));
  await plan.send("batch", each("unpinPlanWindow"));
  return plan;
}

const poolsOf = async ({ query }: Harness) =>
  (await query("{ plan { load { pool } } }")).plan.load.slice(0, 4).map(({ pool }) => pool);
const publish = async (plan: Harness) =>
  (await plan.send("publishLrp")).moves.map(({ move }) => move);

it("shows empty pools, and moves nothing while the setting is off", async () => {
  const plan = await lateWork("2027-01-25", "2027-02-28", {});
  expect(await publish(plan)).toEqual([]);
  expect(await poolsOf(plan)).toEqual([0, 0, 0, 30]);
});

it("widens windows where that is enough, and takes no day from any", async () => {
  const plan = await lateWork("2027-01-25", "2027-02-28", { minPoolWeeks: 1 });
  const moves = await publish(plan);
  expect(await poolsOf(plan)).toEqual([7, 14, 21, 30]);
  expect(moves.flatMap(({ before, after }) => subtract(before.windows, after.windows))).toEqual([]);
  expect(moves[0]).toMatchObject({ reason: "OFFERED_EARLIER", forced: false });
  expect(moves[0].explanation).toContain(
    "the week of 4 Jan 2027 would have had 0 orbits to choose from, short of 7 orbits, so later work was widened",
  );
  expect(await publish(plan)).toEqual([]);
  expect(finish(verify(plan.service.history))).toEqual([]);
});

it("brings windows forward where widening cannot reach, but none that is pinned", async () => {
  const days = { firstDay: "2027-05-03", lastDay: "2027-06-27" };
  const plan = await lateWork(days.firstDay, days.lastDay, { minPoolWeeks: 1 });
  await plan.send("pinPlanWindow", { visit: "1/11", ...days });
  const moves = await publish(plan);
  expect(await poolsOf(plan)).toEqual([7, 14, 21, 28]);
  expect(moves.map(({ visit }) => visit)).not.toContain("1/11");
  expect(moves[0].explanation).toContain("later work was brought forward");
  expect(plan.service.history.present.load().overload).toBe(0);
  expect(finish(verify(plan.service.history))).toEqual([]);
});
