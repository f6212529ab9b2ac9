// An auditor's questions: what moved it, why not on that day, and how good were the LRPs.
import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { History } from "../../src/projections/history.ts";
import { day, paperDays, planFile, serviceWith, startService } from "../support/harness.ts";

const LINKED = [{}, { requirements: ["AFTER 01 BY 20D TO 30D"] }];
const startOf = (plan, id: string, days = 0) =>
  new Date((plan.placement(id).windows[0].start + days * 86_400) * 1000).toISOString();

describe("the causes of a move", () => {
  async function afterBatch() {
    const harness = await serviceWith(LINKED);
    const start = startOf(harness.service.history.present, "1/01", 5);
    await harness.send("batch", {
      commands: [
        { recordExecutionTime: { visit: "1/01", start } },
        { addConstraint: { visit: "1/02", requirement: "BEFORE 2029-01-01" } },
      ],
    });
    return harness;
  }

  it("leave out a requirement that changed nothing", async () => {
    const { visit } = await afterBatch();
    const fields = "reason explanation causesMinimal causes { reason visit { id } } via { text }";
    expect((await visit("1/02", `moves(last: 1) { nodes { ${fields} } }`)).moves.nodes).toEqual([
      {
        reason: "LINKED_VISIT_EXECUTED",
        explanation: expect.not.stringContaining("BEFORE"),
        causesMinimal: true,
        causes: [{ reason: "LINKED_VISIT_EXECUTED", visit: { id: "1/01" } }],
        via: [{ text: "AFTER 01 BY 20D TO 30D" }],
      },
    ]);
  });

  it.each([
    ["did not need the cause", (causes, idle) => [...causes, idle]],
    ["lacks a cause", (_, idle) => [idle]],
    ["no fact of its revision", (causes) => [{ ...causes[0], fact: "1/02:held" }]],
  ])("are checked by verify, which can say: %s", async (words, tamper) => {
    const { history } = (await afterBatch()).service;
    expect(finish(verify(history))).toEqual([]);

    const commits = structuredClone(history.commits);
    const { move } = commits[1].events.findLast((event) => event.move?.visit === "1/02");
    const { id } = history.present.visit("1/02").constraints[1];
    move.causes = tamper(move.causes, { fact: id, reason: "CONSTRAINT_ADDED", text: "" });
    const tampered = new History();
    for (const commit of commits) tampered.replay(commit);
    expect(finish(verify(tampered))).toEqual([
      { revision: 2, message: expect.stringContaining(words) },
    ]);
  });

  it("are the one change of a revised proposal that binds", async () => {
    const { load } = await serviceWith([{ requirements: ["BEFORE 2027-03-01"] }]);
    const requirements = ["BEFORE 2028-06-01", "AFTER 2027-06-01"];
    const [{ move }] = (await load(planFile([{ requirements, orbits: 2 }]))).moves;
    expect(move.causes.map(({ text }) => text)).toEqual([
      expect.stringContaining("AFTER 01-JUN-2027 was added"),
    ]);
  });

  it("reach a visit by the link in force, and not by the one that it replaced", async () => {
    const { load } = await serviceWith([{}, { requirements: ["AFTER 01 BY 20D TO 30D"] }]);
    const { moves } = await load(
      planFile([
        { requirements: ["AFTER 2027-06-01"] },
        { requirements: ["AFTER 01 BY 25D TO 30D"] },
      ]),
    );
    expect(moves[1].move.explanation).toMatch(
      /to 1\/01, and 1\/02 must follow 1\/01 by 25 to 30 days\.$/,
    );
  });

  it("come with the name and SHA-256 of each file", async () => {
    const { send, query } = await startService();
    const files = [[{}], [{}, {}]].map((visits, i) => ({
      name: `${i}.json`,
      text: JSON.stringify(planFile(visits)),
    }));
    await send("batch", { commands: files.map((importFile) => ({ importFile })) });
    expect(
      (await query("{ plan { lastChange { sources { name sha256 } } } }")).plan.lastChange.sources,
    ).toEqual(
      files.map(({ name, text }) => ({
        name,
        sha256: createHash("sha256").update(text).digest("hex"),
      })),
    );
  });
});

describe("whyNotPlanned", () => {
  const FIELDS = `obstacle explanation whyNot { explanation } bestWindow { start end } losesOn { criterion }
    fullWeeks { firstDay } partnersToMove { visit { id } window { start end } }`;
  const ask = async ({ visit }, id: string, n: number) =>
    (await visit(id, `whyNotPlanned(day: "${day(n)}") { ${FIELDS} }`)).whyNotPlanned;
  const pinned = { visit: "1/01", firstDay: day(100), lastDay: day(155) };

  async function placedAt100(visits: object[], rest = {}) {
    const harness = await serviceWith(visits, rest);
    await harness.send("pinPlanWindow", pinned);
    await harness.send("unpinPlanWindow", { visit: "1/01" });
    return harness;
  }

  it("is null inside the window, and gives whyNot for an unsuitable day", async () => {
    const harness = await placedAt100([{ requirements: ["AFTER 2027-02-01"] }]);
    expect(await ask(harness, "1/01", 120)).toBeNull();
    const answer = await ask(harness, "1/01", 5);
    expect(answer).toMatchObject({
      obstacle: "UNSUITABLE",
      explanation: answer.whyNot.explanation,
      bestWindow: [],
    });
  });

  it("says that the window stays for stability where nothing speaks against the day", async () => {
    const answer = await ask(await placedAt100([{}]), "1/01", 10);
    expect(answer.obstacle).toBe("STABILITY");
    expect(answer.explanation).toMatch(/stays where it is for stability/);
    const [[first, last]] = paperDays(answer.bestWindow);
    expect([first <= 10, last >= 10, last - first + 1]).toEqual([true, true, 56]);
  });

  it("names the criteria on which a day loses", async () => {
    const answer = await ask(await placedAt100([{}]), "1/01", 340);
    expect(answer.obstacle).toBe("OUTWEIGHED");
    expect(answer.losesOn).toContainEqual({ criterion: "COMPLETION" });
  });

  it("names the weeks that are full", async () => {
    const harness = await placedAt100([{ orbits: 20 }]);
    await harness.send("setCapacity", { firstDay: day(1), lastDay: day(90), orbitsPerDay: 0.01 });
    const answer = await ask(harness, "1/01", 10);
    expect(answer.fullWeeks.length).toBeGreaterThan(0);
    expect(answer.explanation).toMatch(/would overfill the weeks of /);
  });

  it("says that a day has no capacity, though a window around it has", async () => {
    const harness = await placedAt100([{}]);
    await harness.send("setCapacity", { firstDay: day(10), lastDay: day(10), orbitsPerDay: 0 });
    const { obstacle, explanation } = await ask(harness, "1/01", 10);
    expect(obstacle).toBe("OUTWEIGHED");
    expect(explanation).toMatch(/but the day itself has no capacity/);
  });

  it("does not blame a pin that holds the day", async () => {
    const harness = await serviceWith(LINKED);
    await harness.send("pinPlanWindow", { visit: "1/01", firstDay: day(60), lastDay: day(110) });
    await harness.send("pinPlanWindow", { visit: "1/02", firstDay: day(84), lastDay: day(86) });
    expect((await ask(harness, "1/01", 105)).explanation).toMatch(
      /would break the pin of 1\/02\.$/,
    );
  });

  it("names the partners that would have to move, and where to", async () => {
    const { bestWindow, partnersToMove } = await ask(await placedAt100(LINKED), "1/01", 10);
    expect(partnersToMove.map(({ visit }) => visit.id)).toEqual(["1/02"]);
    const [[[first, last]], [[from, to]]] = [bestWindow, partnersToMove[0].window].map(paperDays);
    expect([from >= first + 20, to <= last + 30]).toEqual([true, true]);
  });

  it("says when the visit's own state is in the way", async () => {
    const harness = await placedAt100(LINKED);
    const obstacles = [];
    for (const [name, input, id] of [
      ["publishLrp", { from: day(20) }, "1/01"],
      ["holdVisit", { visit: "1/01" }, "1/01"],
      ["recordExecutionTime", { visit: "1/01", start: day(120) }, "1/01"],
    ] as const) {
      await harness.send(name, input);
      obstacles.push((await ask(harness, id, 10)).obstacle);
    }
    expect(obstacles).toEqual(["PASSED", "ON_HOLD", "EXECUTED"]);

    const held = await serviceWith(LINKED);
    await held.send("pinPlanWindow", pinned);
    expect((await ask(held, "1/01", 10)).obstacle).toBe("PINNED");
    expect((await ask(held, "1/02", 40)).explanation).toMatch(/would break the pin of 1\/01/);
  });
});

it("gives the track record of the LRPs, with the moves behind each miss", async () => {
  const early = { requirements: [`BETWEEN ${day(1)} AND ${day(200)}`] };
  const { send, query, service } = await serviceWith([early, early, early, early]);
  await send("recordExecutionTime", { visit: "1/04", start: day(2) });
  const { plan: first } = await send("publishLrp");
  await send("addConstraint", { visit: "1/02", requirement: `AFTER ${day(190)}` });
  await send("publishLrp");
  await send("recordExecutionTime", { visit: "1/01", start: startOf(first, "1/01") });
  const earlier = service.history.revision;
  await send("recordExecutionTime", { visit: "1/02", start: day(195) });
  await send("recordExecutionTime", { visit: "1/03", start: day(300) });

  const FIGURES = "visitsFlown flownInFirstWindow flownInLastWindow";
  const { plan, past } = await query(`{
    plan { trackRecord { ${FIGURES} byProposal { nodes { proposalId visitsFlown } } byMonth { month visitsFlown }
      misses { nodes { visit { id } inLastWindow first { lrp } last { lrp } moves { nodes { reason } } } } } }
    past: plan(asOf: { revision: ${earlier} }) { trackRecord { ${FIGURES} } } }`);
  expect(past.trackRecord).toEqual({ visitsFlown: 1, flownInFirstWindow: 1, flownInLastWindow: 1 });
  expect(plan.trackRecord).toEqual({
    visitsFlown: 3,
    flownInFirstWindow: 1,
    flownInLastWindow: 2,
    byProposal: { nodes: [{ proposalId: "1", visitsFlown: 3 }] },
    byMonth: [startOf(first, "1/01").slice(0, 7), "2027-07", "2027-10"].map((month) => ({
      month,
      visitsFlown: 1,
    })),
    misses: {
      nodes: [
        {
          visit: { id: "1/02" },
          inLastWindow: true,
          first: { lrp: 1 },
          last: { lrp: 2 },
          moves: { nodes: [{ reason: "CONSTRAINT_ADDED" }] },
        },
        {
          visit: { id: "1/03" },
          inLastWindow: false,
          first: { lrp: 1 },
          last: { lrp: 1 },
          moves: { nodes: [] },
        },
      ],
    },
  });
});
