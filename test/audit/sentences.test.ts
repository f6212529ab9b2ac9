import { expect, it } from "vitest";
import { day, planFile, serviceWith } from "../support/harness.ts";
import { window } from "../support/paper.ts";

const sentences = ({ moves }) => moves.map(({ move }) => move.explanation);
const executed = (visit: string, n: number) => ({ recordExecutionTime: { visit, start: day(n) } });

it("tells the change of a revised proposal that mattered, and no other", async () => {
  const { load } = await serviceWith([
    { planWindows: window(1, 50), requirements: ["BEFORE 2027.300"] },
  ]);
  expect(
    sentences(await load(planFile([{ requirements: ["AFTER 2027.032", "SCHED 50"] }]))),
  ).toEqual([
    "1/01 narrowed to 1–19 Feb 2027: it was revised, and AFTER 01-FEB-2027 was added to it.",
  ]);
});

it("cites every link of a step", async () => {
  const { send } = await serviceWith([
    {},
    { requirements: ["SAME ORIENT AS 01", "AFTER 01 BY 5D TO 10D"] },
  ]);
  const { moves } = await send("recordExecutionTime", { visit: "1/01", start: day(200) });
  expect(moves[1].move.via.map(({ text }) => text)).toEqual([
    "SAME ORIENT AS 01",
    "AFTER 01 BY 5D TO 10D",
  ]);
});

it("names the execution of a batch that binds the visit, and not one that only reaches it", async () => {
  const { send } = await serviceWith([
    {},
    { requirements: ["AFTER 01"] },
    {
      requirements: ["AFTER 02 BY 0D TO 300D", "AFTER 01 BY 0D TO 300D"],
      planWindows: window(60, 90),
    },
  ]);
  const [, , last] = sentences(
    await send("batch", { commands: [executed("1/01", 2), executed("1/02", 201)] }),
  );
  expect(last.split(": ")[1]).toBe(
    "1/02 was executed on 20 Jul 2027, and 1/03 must follow 1/02 by 0 to 300 days.",
  );
});

it("blames the partner whose days have passed", async () => {
  const { send } = await serviceWith([
    { planWindows: window(1, 50) },
    { requirements: ["AFTER 01 BY 5D TO 10D"], planWindows: window(6, 55) },
  ]);
  expect(sentences(await send("publishLrp", { from: day(20) }))).toEqual([
    "1/02 narrowed to 25 Jan – 24 Feb 2027: 1/01 can no longer start before 20 Jan 2027, and 1/02 must follow 1/01 by 5 to 10 days.",
  ]);
});

it("blames a shorter horizon on the settings, and a longer one cannot take the planning date back", async () => {
  const { send } = await serviceWith([{ planWindows: window(1, 50) }]);
  const { moves } = await send("changeSettings", { horizon: { firstDay: day(100) } });
  expect(moves.map(({ move }) => move.reason)).toEqual(["SETTINGS_CHANGED"]);
  const published = await send("publishLrp");
  const { plan } = await send("changeSettings", { horizon: { firstDay: "2026-01-01" } });
  expect(plan.planningDate).toBe(published.plan.planningDate);
});

it("warns that a GROUP lapses with the visit that states it", async () => {
  const { send } = await serviceWith([{ requirements: ["GROUP 01-03 WITHIN 10D"] }, {}, {}]);
  expect((await send("withdrawVisit", { visit: "1/01" })).warnings).toEqual([
    {
      code: "OVERRULED",
      message:
        "GROUP 01,02,03 WITHIN 10D lapses with 1/01, which states it. To keep it, add it to another of its visits.",
    },
  ]);
});

it("lets no conflict pass through a flown visit", async () => {
  const follows = { requirements: ["AFTER 01 BY 5D TO 10D"] };
  const { send } = await serviceWith([
    { execution: { start: day(10), orient: 0 } },
    follows,
    follows,
  ]);
  const { moves } = await send("addConstraint", {
    visit: "1/02",
    requirement: "AFTER 2027.100",
    allowUnschedulable: true,
  });
  expect(moves.map(({ move }) => [move.visit, move.reason])).toEqual([
    ["1/02", "CONSTRAINT_ADDED"],
  ]);
});

it("says so when a window loses only hours", async () => {
  const { send } = await serviceWith([{ planWindows: window(1, 20) }]);
  expect(
    sentences(
      await send("addConstraint", { visit: "1/01", requirement: "AFTER 2027.001:06:00:00" }),
    ),
  ).toEqual([
    "1/01 narrowed to 1 Jan 2027 06:00 – 20 Jan 2027 23:59:59: AFTER 01-JAN-2027:06:00:00 was added to it.",
  ]);
});
