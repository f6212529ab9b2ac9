// What news of flights does to the plan and to its record.
import { describe, expect, it } from "vitest";
import { Service } from "../../src/commands/runner/service.ts";
import { finish } from "../../src/domain/work.ts";
import { revisionAt, wrongClocks } from "../../src/projections/audit/clock.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { MemoryStore } from "../../src/store/memory.ts";
import { day, PLANNER, paperDays, planFile, serviceWith, THREE_GYROS } from "../support/harness.ts";

const report = (status: string, start: string) => ({
  name: "status.xml",
  text: `<visitStatusReport observatory="HST" id="1"><visit visit="01"><status>${status}</status>
    <startTime>${start}</startTime></visit></visitStatusReport>`,
});

describe("parts of a link set that meet only at a flown visit", () => {
  const fan = ["10D TO 12D", "100D TO 110D", "5D TO 6D"].map((by) => ({
    requirements: [`AFTER 01 BY ${by}`],
  }));

  it("stand or fall apart, each with its own conflict", async () => {
    const { send, visit, service } = await serviceWith([{}, ...fan]);
    await send("recordExecutionTime", { visit: "1/01", start: "2027-02-02" });
    await send("publishLrp", { from: "2027-03-01" });

    const fields = "status planWindows { start end } linkSet { conflict { text } }";
    const [second, third, fourth] = await Promise.all(
      ["1/02", "1/03", "1/04"].map((id) => visit(id, fields)),
    );
    expect(paperDays(third.planWindows)).toEqual([[133, 143]]);
    expect([second.status, third.status, fourth.status]).toEqual([
      "UNSCHEDULABLE",
      "PLANNED",
      "UNSCHEDULABLE",
    ]);
    const linksOf = ({ linkSet }) =>
      linkSet.conflict.map(({ text }) => text).filter((text) => /^AFTER 01/.test(text));
    expect([second, third, fourth].map(linksOf)).toEqual([
      fan[0].requirements,
      [],
      fan[2].requirements,
    ]);
    expect(finish(verify(service.history))).toEqual([]);
  });
});

describe("a failed flight", () => {
  const ways = {
    "in a report": ["importFile", report("Failed", "Feb 2, 2027 00:00:00")],
    "by a command": ["recordExecutionTime", { visit: "1/01", start: "2027-02-02", failed: true }],
  } as const;

  it.each(Object.entries(ways))(
    "%s spends its orbits, binds links and gets no window",
    async (_, [name, input]) => {
      const { send, visit } = await serviceWith([
        { orbits: 3 },
        { requirements: ["AFTER 01 BY 10D TO 12D"] },
      ]);
      const { plan } = await send(name, input);
      expect(await visit("1/01", "status planWindows { start } execution { failed }")).toEqual({
        status: "EXECUTED",
        planWindows: [],
        execution: { failed: true },
      });
      expect(paperDays((await visit("1/02", "planWindows { start end }")).planWindows)).toEqual([
        [43, 45],
      ]);
      const week = plan
        .load()
        .weeks()
        .find(({ lastDay }) => lastDay >= Date.UTC(2027, 1, 2) / 86_400_000);
      expect(week.orbits).toBeGreaterThanOrEqual(3);

      await send("retractExecution", { visit: "1/01" });
      expect((await visit("1/01", "status")).status).toBe("PLANNED");
    },
  );

  it.each([
    [0, 1],
    [1, 0],
  ])("gives way to a later flight, in whichever order the news comes", async (...order) => {
    const { send, visit } = await serviceWith([{}]);
    const news = [
      () => send("recordExecutionTime", { visit: "1/01", start: "2027-02-20" }),
      () => send("importFile", report("Failed", "Jan 5, 2027 00:00:00")),
    ];
    for (const each of order) await news[each]();
    expect((await visit("1/01", "execution { start failed }")).execution).toEqual({
      start: "2027-02-20T00:00:00Z",
      failed: false,
    });
  });
});

describe("two pieces of news of one visit", () => {
  it.each([
    ["Failed", "Feb 2, 2027 02:00:00", "Archived", "Feb 2, 2027 22:00:00", "02T22:00", false],
    ["Executed", "Feb 2, 2027 12:00:00", "Failed", "Feb 3, 2027 08:00:00", "03T08:00", true],
    ["Archived", "Feb 2, 2027 22:00:00", "Executed", "Feb 2, 2027 00:00:00", "02T22:00", false],
    ["Failed", "Feb 2, 2027 00:00:00", "Archived", "Feb 2, 2027 22:00:00", "02T22:00", true],
    ["Skipped", "", "Archived", "Feb 2, 2027 22:00:00", "02T22:00", false],
  ])("%s %s and %s %s come to the same in either order", async (a, at, b, bt, start, failed) => {
    const news = [report(a, at), report(b, bt)];
    for (const files of [news, news.toReversed()]) {
      const { send, visit } = await serviceWith([{}]);
      for (const file of files) await send("importFile", file);
      expect((await visit("1/01", "execution { start failed }")).execution).toEqual({
        start: `2027-02-${start}:00Z`,
        failed,
      });
    }
  });

  it("do not undo a request to fly it again, unless it has failed again", async () => {
    const { send, visit } = await serviceWith([{}]);
    const failure = report("Failed", "Feb 2, 2027 02:00:00");
    await send("importFile", failure);
    await send("retractExecution", { visit: "1/01" });
    await send("addConstraint", { visit: "1/01", requirement: "AFTER 2027-03-01" });
    const { changed, warnings } = await send("importFile", failure);
    expect([changed, warnings[0].message]).toEqual([
      false,
      expect.stringMatching(/asked for again/),
    ]);
    await send("importFile", report("Failed", "Apr 2, 2027 02:00:00"));
    expect((await visit("1/01", "status")).status).toBe("EXECUTED");
  });

  it("say so when a command cannot turn a failure into a success", async () => {
    const { send } = await serviceWith([{}]);
    const flight = { visit: "1/01", start: "2027-02-02" };
    await send("recordExecutionTime", { ...flight, failed: true });
    const { warnings } = await send("recordExecutionTime", flight);
    expect(warnings[0].message).toMatch(/^1\/01 stays recorded as failed/);
  });
});

it("knows no angle for a second flight, and gives each violation once", async () => {
  const { send, visit } = await serviceWith([{ target: { ra: 83.6, dec: 22 } }], THREE_GYROS);
  await send("recordExecutionTime", { visit: "1/01", start: "2027-01-10", orient: 230 });
  const { warnings } = await send("importFile", report("Executed", "Apr 1, 2027 00:00:00"));
  expect((await visit("1/01", "execution { orient }")).execution).toEqual({ orient: null });
  const messages = warnings.map(({ message }) => message);
  expect(messages.filter((message) => /roll|ORIENT/.test(message))).toEqual([]);
  expect(new Set(messages).size).toBe(messages.length);
});

it("restores an exported window each time that it is imported", async () => {
  const { send, query, visit } = await serviceWith([{}]);
  const { planFile: text } = (await query("{ plan { planFile } }")).plan;
  const exported = await visit("1/01", "planWindows { start end }");
  for (const first of [200, 250]) {
    await send("pinPlanWindow", { visit: "1/01", firstDay: day(first), lastDay: day(first + 9) });
    await send("unpinPlanWindow", { visit: "1/01" });
    await send("importFile", { name: "export.json", text });
    expect(await visit("1/01", "planWindows { start end }")).toEqual(exported);
  }
});

it("gives times of day where days do not show a slip", async () => {
  const { send } = await serviceWith([{}, { requirements: ["AFTER 01 BY 2H TO 2.5H"] }]);
  await send("recordExecutionTime", { visit: "1/01", start: "2027-02-01T03:00Z" });
  const { moves } = await send("batch", {
    commands: [
      { retractExecution: { visit: "1/01" } },
      { recordExecutionTime: { visit: "1/01", start: "2027-02-01T04:00Z" } },
    ],
  });
  expect(moves[0].move.explanation).toMatch(/^1\/02 moved from .*05:00.*05:30.* to .*06:00.*06:30/);
});

it("gives later revisions their true time after a clock that was a year fast", async () => {
  const [start, year] = [Date.UTC(2026, 11, 1), 365 * 86_400_000];
  let now = start;
  const service = await Service.open(new MemoryStore(), { clock: () => now });
  const at = async (time: number, name, input) => {
    now = time;
    return service.execute(name, input, PLANNER);
  };
  await at(start, "importFile", { name: "plan.json", text: JSON.stringify(planFile([{}])) });
  await at(start + year, "holdVisit", { visit: "1/01" });
  const { commit, warnings } = await at(start + 2000, "releaseVisit", { visit: "1/01" });

  const { commits } = service.history;
  expect([commit.at, warnings.map(({ code }) => code)]).toEqual([start + 2000, ["CLOCK_WRONG"]]);
  for (const later of [now, now + 2 * year]) {
    expect([start, now].map((time) => revisionAt(commits, time, later))).toEqual([1, 3]);
    expect(wrongClocks(commits, later)).toEqual([
      expect.stringMatching(/^Revision 2 was stamped by a wrong clock/),
    ]);
  }
});
