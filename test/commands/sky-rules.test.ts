// Today's rules of the sky and of timing, as a planner meets them.
import { describe, expect, it } from "vitest";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { finish } from "../../src/domain/work.ts";
import { readSubmission } from "../../src/formats/read-file.ts";
import { planFileOf } from "../../src/projections/questions/export.ts";
import { degreesBetween, on } from "../sky/direct.ts";
import { serviceWith, startService, THREE_GYROS } from "../support/harness.ts";
import { roll, window } from "../support/paper.ts";
import { sharedText, withSharedData } from "../support/shared-data.ts";
import { tleOf } from "../support/tle.ts";

const target = { ra: 59.3567, dec: -46.1854 };
const M1 = { ra: 83.6, dec: 22 };
const IN_2025 = { horizon: { firstDay: "2025-01-01", lastDay: "2025-12-31" } };
const FIRST_EDITION = { observatory: { edition: 1 } };
const KINDS = "suitabilityByConstraint { kind }";
const kindsOf = (visit) => visit.suitabilityByConstraint.map(({ kind }) => kind);

describe("the star trackers", () => {
  it("narrow the daily roll, and have their own row and words", async () => {
    const plan = await serviceWith([{ target }], IN_2025);
    const visit = await plan.visit(
      "1/01",
      `${KINDS} dailyRoll { day ranges { from to } } all: dailyRoll(withClosedDays: true) { day closedByStarTrackers { from } }
       whyNot(day: "2025-02-10") { explanation constraints { kind } }`,
    );
    const dayOf = (days, date) => days.find(({ day }) => day === date);
    expect(kindsOf(visit)).toEqual(["SUN", "MOON", "ROLL", "STAR_TRACKERS"]);
    expect(dayOf(visit.dailyRoll, "2025-04-25").ranges).toEqual([{ from: 146.152, to: 156.152 }]);
    expect(dayOf(visit.dailyRoll, "2025-02-10")).toBeUndefined();
    expect(dayOf(visit.all, "2025-02-10").closedByStarTrackers).toHaveLength(1);
    expect(visit.whyNot).toEqual({
      explanation:
        "1/01 cannot start on 10 Feb 2025: the star trackers could not hold the telescope at any legal roll.",
      constraints: [{ kind: "STAR_TRACKERS" }],
    });
  });

  it.each([
    ["BETWEEN 2025-04-25 AND 2025-04-26; ORIENT 0D TO 10D", "ROLL"],
    ["BETWEEN 2025-02-10 AND 2025-02-11", "STAR_TRACKERS"],
  ])("are blamed only where they are needed: %s", async (requirements, kind) => {
    const plan = await serviceWith([{ target, requirements }], IN_2025);
    const { linkSet } = await plan.visit("1/01", "linkSet { conflict { kind } }");
    expect(linkSet.conflict.at(-1)).toEqual({ kind });
  });

  it.each([
    ["a visit switches them off", { requirements: "star trackers off" }, {}],
    ["the plan switches them off", {}, THREE_GYROS],
    ["the visit has its own rolls", { rollRanges: roll(1, 9, 0, 10) }, {}],
    ["its windows replace the sky", { windows: window(1, 9), windowsReplaceSky: true }, {}],
  ])("do not apply where %s", async (_, visit, rest) => {
    const plan = await serviceWith([{ target, ...visit }], rest);
    expect(kindsOf(await plan.visit("1/01", KINDS))).not.toContain("STAR_TRACKERS");
  });

  it("let an execution stand, with a note", async () => {
    const plan = await serviceWith(
      [{ target }, { target, requirements: "SAME ORIENT AS 01" }],
      IN_2025,
    );
    const { warnings } = await plan.send("recordExecutionTime", {
      visit: "1/01",
      start: "2025-02-10",
    });
    expect(warnings).toContainEqual({
      code: "APPROXIMATED",
      message:
        "1/01 was executed on 10 Feb 2025, but the star-tracker rule would have ruled that out. That rule is approximate, and the execution stands.",
    });
    const { status, violations } = await plan.visit("1/01", "status violations { approximate }");
    expect([status, violations[0]]).toEqual(["EXECUTED", { approximate: true }]);
  });
});

describe("the length of a visit", () => {
  it.each([1, 5, 40])("keeps the Moon away until %d orbits have ended", async (orbits) => {
    const plan = await serviceWith([{ target: M1, orbits }], THREE_GYROS);
    const { suitabilityByConstraint } = await plan.visit(
      "1/01",
      "suitabilityByConstraint { intervals { end } }",
    );
    for (const { end } of suitabilityByConstraint[1].intervals.slice(0, -1)) {
      const ends = Date.parse(end) / 1000 + ((orbits - 1) * 96 + 60) * 60;
      expect(degreesBetween(M1, "MOON", ends)).toBeCloseTo(9, 1);
    }
  });

  it("looks past the horizon's end for that", async () => {
    const horizon = { firstDay: "2027-01-18", lastDay: "2027-01-18" };
    const plan = await serviceWith([{ target: M1, orbits: 15 }], { ...THREE_GYROS, horizon });
    const { suitability } = await plan.visit("1/01", "suitability { end }");
    expect(suitability[0].end).toMatch(/^2027-01-18T14:1/);
  });

  it.each([
    ["4.75H", {}, "PLANNED"],
    ["4.5H", {}, "UNSCHEDULABLE"],
    ["4.75H", FIRST_EDITION, "UNSCHEDULABLE"],
  ])("lets four orbits fly in sequence within %s under %j: %s", async (within, rest, status) => {
    const plan = await serviceWith(
      [{ requirements: `SEQ 01-04 WITHIN ${within}` }, {}, {}, {}],
      rest,
    );
    expect(await plan.visit("1/04", "status")).toEqual({ status });
  });
});

describe("the South Atlantic Anomaly", () => {
  it("draws a short window to the days on which the target hides it", async () => {
    async function chosenCount(anomaly: number) {
      const settings = { windowDays: 5, weights: { anomaly, completion: 0 } };
      const plan = await serviceWith([{ target: { ra: 200, dec: 30 } }, {}], {
        ...THREE_GYROS,
        settings,
      });
      expect(await plan.visit("1/02", "usableOrbits { day }")).toEqual({ usableOrbits: [] });
      const visit = await plan.visit("1/01", "usableOrbits { day orbits } planWindows { start }");
      expect(visit.usableOrbits).toHaveLength(365);
      return visit.usableOrbits.find(({ day }) => visit.planWindows[0].start.startsWith(day))
        .orbits;
    }
    expect(await chosenCount(1)).toBeGreaterThan((await chosenCount(0)) + 2);
  });
});

describe("a new element set", () => {
  const day = on("2027-02-01");
  const cvz = () =>
    serviceWith([{ target: { ra: 270, dec: 61.5 }, requirements: "CVZ" }], THREE_GYROS);

  it("is named as the cause of what moves, and is no news a second time", async () => {
    const plan = await cvz();
    const { moves } = await plan.send("updateOrbit", { tles: tleOf(day, 10) });
    expect(moves[0].move).toMatchObject({
      reason: "ORBIT_UPDATED",
      explanation: expect.stringMatching(
        /the orbit was updated with the element set \(TLE\) of 1 Feb 2027/,
      ),
    });
    expect((await plan.send("updateOrbit", { tles: tleOf(day, 10) })).commit).toBeNull();
  });

  it("is picked out of a group's file, whatever the others' orbits", async () => {
    const text = `ISS\r\n${tleOf(day + 1, 5, "25544")}\r\nHST\n${tleOf(day, 10)}\n\n${tleOf(day, 5, "A5867", "7000000")}`;
    const { warnings, plan } = await (await cvz()).send("importFile", { name: "group.txt", text });
    expect(plan.settings.observatory.elementSets).toHaveLength(HST.elementSets.length + 1);
    expect(warnings[0].message).toBe(
      "group.txt, line 2: Passed over 2 element sets of satellites 25544 and 105867, as the plan's observatory is satellite 20580.",
    );
  });

  it.each([
    [
      "updateOrbit",
      { tles: tleOf(day, 5, "25544") },
      /line 1: The elements are of satellite 25544/,
    ],
    ["updateOrbit", { tles: tleOf(day, 5).split("\n")[0] }, /line 1: .* line 2 does not follow/],
    ["updateOrbit", { tles: tleOf(day, 5).replace("28.47", "28.48") }, /line 1: .* checksum/],
    ["updateOrbit", { tles: "HST" }, /has no TLE/],
    ["changeSettings", { observatory: { tles: [tleOf(day, 5, "25544")] } }, /of satellite 25544/],
  ])("is refused by %s as %j, under old rules too", async (name, input, message) => {
    for (const rest of [{}, FIRST_EDITION]) {
      const { errors } = await (await serviceWith([{}], rest)).attempt(name, input);
      expect(errors[0].message).toMatch(message);
    }
  });
});

describe("older rules", () => {
  const NOTICE = "{ plan { olderRules } }";

  it("are told of, and stay until they are adopted", async () => {
    const plan = await serviceWith([{ target, planWindows: window(30, 60) }], FIRST_EDITION);
    expect((await plan.query(NOTICE)).plan.olderRules).toMatch(/the star-tracker rule/);
    expect((await plan.send("publishLrp")).warnings).toMatchObject([{ code: "STALE_DATA" }]);
    const preview = await plan.send("adoptRules", { dryRun: true });
    expect(preview.moves[0].move.explanation).toMatch(/the preset's newer rules were adopted/);
    expect(kindsOf(await plan.visit("1/01", KINDS))).not.toContain("STAR_TRACKERS");

    expect((await plan.send("adoptRules")).plan.settings.observatory).toEqual(HST);
    expect((await plan.query(NOTICE)).plan.olderRules).toBeNull();
    expect((await plan.send("adoptRules")).commit).toBeNull();
  });

  it("are adopted around the planners' own changes", async () => {
    const tles = [tleOf(on("2027-02-01"), 10)];
    const own = { moonLimitDegrees: 12, phaseLeadSeconds: 60 };
    const plan = await serviceWith([{}], { observatory: { edition: 1, tles, ...own } });
    const { plan: adopted, warnings } = await plan.send("adoptRules");
    const { observatory } = adopted.settings;
    expect(observatory).toMatchObject({ ...own, starTrackers: HST.starTrackers });
    expect(observatory.elementSets).toHaveLength(HST.elementSets.length + 1);
    expect(warnings[0].message).toBe("The plan keeps its own choice of the lead for PHASE.");
  });

  it.each([FIRST_EDITION, THREE_GYROS])("survive an export, as do those of %j", async (rest) => {
    const { present } = (await serviceWith([{ target }], rest)).service.history;
    const text = planFileOf(present);
    const { plan } = await (await startService()).send("importFile", { name: "x", text });
    expect(plan.settings).toEqual(present.settings);
  });
});

describe("SPIKE's own windows", () => {
  const [from, until] = ["2027-01-01", "2028-01-01"].map(Date.parse);
  const aptWith = (steps: string, upToDate: boolean) =>
    `<HSTProposal Phase2ID="7"><Targets><FixedTarget Name="A" ProvisionalCoordinates="18 00 00 +66 00 00"/></Targets>
    <Visits><Visit Number="01"><TicData><TicNumOrbits>1</TicNumOrbits></TicData><Exposure TargetName="A"/>
    <ToolData><StVisitSchedulingWindows UpToDate="${upToDate}" StSchedulingPCF="${from} ${steps} ${until}"/></ToolData>
    </Visit></Visits></HSTProposal>`;
  const oneDay = `0 ${until - 86_400_000} 1`;

  it.each([
    ["close much of the window", aptWith(oneDay, true), false, true],
    ["close none of it", aptWith("1", true), false, false],
    ["are out of date", aptWith(oneDay, false), false, false],
    ["are used", aptWith(oneDay, true), true, false],
  ])("when they %s", async (_, text, useSpikeWindows, isSuggested) => {
    const { warnings } = await (await startService()).send("importFile", {
      name: "f",
      text,
      useSpikeWindows,
    });
    expect(warnings.some(({ message }) => message.includes("--use-spike-windows"))).toBe(
      isSuggested,
    );
  });
});

withSharedData("today's rules on real files", () => {
  it("find no violation in the 28 pairs that flew back to back", async () => {
    const read = finish(
      readSubmission({ name: "x", content: sharedText("data/hst/17192-status.xml") }),
    );
    const flown = read.value.reports
      .filter(({ execution }) => execution)
      .map(({ execution }) => execution.start)
      .sort((a, b) => a - b);
    const pairs = flown
      .slice(1)
      .flatMap((start, i) => (start - flown[i] < 6000 ? [[flown[i], start]] : []));
    const at = (start) => ({ execution: { start: new Date(start * 1000).toISOString() } });
    const visits = pairs.flatMap(([first, second], i) => [
      at(first),
      { ...at(second), requirements: `AFTER ${2 * i + 1}` },
    ]);
    const horizon = { firstDay: "2023-01-01", lastDay: "2025-12-31" };
    const violations = async (rest) =>
      (await serviceWith(visits, { horizon, ...rest })).service.history.commits[0].warnings.filter(
        ({ code }) => code === "VIOLATION",
      );
    expect(pairs).toHaveLength(28);
    expect(await violations({})).toEqual([]);
    expect(await violations(FIRST_EDITION)).toHaveLength(56);
  });
});
