import { expect, it } from "vitest";
import { statusOf } from "../../src/domain/placement.ts";
import { Random } from "../../src/domain/random.ts";
import { dayOf, isoDay } from "../../src/domain/time.ts";
import { serviceWith, startService } from "../support/harness.ts";
import { randomCommand, randomPlanFile } from "../support/random-commands.ts";

const horizonOf = ({ plan }) => Object.values<number>(plan.settings.horizon).map(isoDay);

it("lets go of the past when the horizon is extended beyond its limit", async () => {
  const { send, attempt } = await serviceWith([{}]);
  const until = (lastDay: string) => ({ horizon: { lastDay } });
  await send("publishLrp", { from: "2027-12-01" });
  expect(horizonOf(await send("changeSettings", until("2036-12-31")))[0]).toBe("2027-01-01");
  expect(horizonOf(await send("changeSettings", until("2037-06-30")))[0]).toBe("2027-12-01");

  for (const input of [until("2038-06-30"), { horizon: { firstDay: "2027-01-01" } }])
    expect((await attempt("changeSettings", input)).errors).toMatchObject([
      { code: "LIMIT_EXCEEDED" },
    ]);
});

it("binds a link to a visit that flew before the horizon rolled on", async () => {
  const { send, visit } = await serviceWith([{}, { requirements: ["AFTER 01 BY 300D TO 310D"] }]);
  await send("recordExecutionTime", { visit: "1/01", start: "2027-02-01" });
  await send("changeSettings", { horizon: { firstDay: "2027-06-01", lastDay: "2028-05-31" } });
  expect((await visit("1/02", "suitability { start end }")).suitability).toEqual([
    { start: "2027-11-28T00:00:00Z", end: "2027-12-08T00:00:00Z" },
  ]);
  expect(await visit("1/01", "status")).toEqual({ status: "EXECUTED" });
});

it("plans a visit of a past year again, and counts a flight that the horizon reaches back to", async () => {
  const { send } = await serviceWith([{}, {}, {}]);
  for (const visit of ["1/01", "1/02"])
    await send("recordExecutionTime", { visit, start: "2027-02-01" });
  await send("changeSettings", { horizon: { firstDay: "2028-01-01", lastDay: "2028-12-31" } });
  expect((await send("publishLrp")).plan.agenda().ids).toEqual(["1/03"]);

  expect((await send("retractExecution", { visit: "1/01" })).plan.pendingIds()).toEqual([
    "1/01",
    "1/03",
  ]);
  const { plan } = await send("changeSettings", { horizon: { firstDay: "2027-01-01" } });
  expect(
    plan
      .load()
      .weeks()
      .find(({ orbits }) => orbits > 0)?.firstDay,
  ).toBe(Date.UTC(2027, 1, 1) / 86_400_000);
});

it("counts no load for a visit that is withdrawn as the horizon rolls", async () => {
  const { send } = await serviceWith([{}]);
  const horizon = { firstDay: "2027-01-02" };
  const commands = [{ withdrawVisit: { visit: "1/01" } }, { changeSettings: { horizon } }];
  const weeks = (await send("batch", { commands })).plan.load().weeks();
  expect(weeks.filter(({ orbits }) => orbits !== 0)).toEqual([]);
});

it("keeps an agenda that names the visits which a look at each would find overtaken", async () => {
  const statuses = new Set<string>();
  for (let seed = 0; seed < 4; seed++) {
    const random = new Random(seed);
    const { load, attempt, service } = await startService();
    await load(randomPlanFile(random));
    for (let step = 0; step < 40; step++) {
      const { plan } = await attempt(...randomCommand(random, service.history.present));
      const [from, to] = [plan.planningDate, plan.planningDate + random.int(1, 90)];
      const isOvertaken = (id: string) => {
        const [visit, placement] = [plan.visit(id), plan.placement(id)];
        const status = statusOf(visit, placement);
        statuses.add(status);
        if (status === "PLANNED") return dayOf(placement.windows[0].start) < to;
        if (status !== "EXECUTED") return true;
        return dayOf(visit.execution.start) >= from && dayOf(visit.execution.start) < to;
      };
      const kept = (ids: string[]) => ids.filter((id) => !plan.visit(id).withdrawn);
      expect(kept(plan.agenda().overtaken(from, to)), `seed ${seed}, step ${step}`).toEqual(
        kept(plan.visitIds().filter(isOvertaken)),
      );
    }
  }
  expect([...statuses]).toEqual(expect.arrayContaining(["PLANNED", "EXECUTED", "ON_HOLD"]));
});
