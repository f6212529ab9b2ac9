import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MaxFlow } from "../../src/domain/max-flow.ts";
import { day, planFile, serviceWith, startService } from "../support/harness.ts";
import { window } from "../support/paper.ts";

const FLOW = "{ fits overload bottleneckWeeks { firstDay } bottleneckVisits { nodes { id } } }";
const outage = (first: number, last: number) => ({
  firstDay: day(first),
  lastDay: day(last),
  orbitsPerDay: 0,
});

describe("load", () => {
  it("spreads a window by capacity, and counts an execution on its day", async () => {
    const { send, query } = await serviceWith([
      { orbits: 6, windows: window(4, 24) },
      { orbits: 2, windows: window(4, 10) },
    ]);
    const weeks = async () =>
      (await query("{ plan { load { firstDay orbits capacity } } }")).plan.load.slice(0, 4);
    expect(await weeks()).toEqual([
      { firstDay: "2026-12-28", orbits: 0, capacity: 31.8 },
      { firstDay: "2027-01-04", orbits: 4, capacity: 74.2 },
      { firstDay: "2027-01-11", orbits: 2, capacity: 74.2 },
      { firstDay: "2027-01-18", orbits: 2, capacity: 74.2 },
    ]);
    expect((await send("setCapacity", outage(11, 17))).moves).toEqual([]);
    await send("recordExecutionTime", { visit: "1/02", start: day(2) });
    expect((await weeks()).map(({ orbits }) => orbits)).toEqual([2, 3, 0, 3]);
  });

  it("still plans what cannot fit, and reports the overload with its bound and its bottleneck", async () => {
    const { load, query } = await startService();
    const crowd = { orbits: 5, windows: window(4, 10) };
    const { warnings } = await load(planFile([crowd, crowd, { orbits: 3 }], { orbitsPerDay: 1 }));
    expect(warnings).toEqual([
      {
        code: "OVERLOADED",
        message:
          "The plan is 3 orbits over capacity, in 1 week from 4–10 Jan 2027 on. The lower bound for any plan of these visits is 3 orbits.",
      },
    ]);
    const { plan } = await query(
      `{ plan { flowInWindows ${FLOW} visits(status: PLANNED) { totalCount } } }`,
    );
    expect(plan).toEqual({
      visits: { totalCount: 3 },
      flowInWindows: {
        fits: false,
        overload: 3,
        bottleneckWeeks: [{ firstDay: "2027-01-04" }],
        bottleneckVisits: { nodes: [{ id: "1/01" }, { id: "1/02" }] },
      },
    });
  });

  it("tells a plan that only looks overfull from one that is", async () => {
    const plan = await serviceWith([{ orbits: 7, windows: window(4, 10) }, { orbits: 7 }], {
      orbitsPerDay: 1,
    });
    await plan.send("pinPlanWindow", { visit: "1/02", firstDay: day(4), lastDay: day(17) });
    expect((await plan.query("{ plan { overload flowInWindows { fits } } }")).plan).toEqual({
      overload: 3.5,
      flowInWindows: { fits: true },
    });
  });

  it("finds the flow that the smallest cut allows", () => {
    const pipes = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.nat(9)), { maxLength: 25 });
    fc.assert(
      fc.property(pipes, (all) => {
        const flow = new MaxFlow(7);
        for (const [from, to, size] of all) flow.connect(from, to, size);
        const cuts = Array.from({ length: 32 }, (_, others) => {
          const isUpstream = (node: number) => ((others << 2) | 1) & (1 << node);
          return all.reduce(
            (sum, [from, to, size]) => sum + (isUpstream(from) && !isUpstream(to) ? size : 0),
            0,
          );
        });
        expect(flow.fill(0, 1)).toBe(Math.min(...cuts));
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("repair", () => {
  /** One visit in days 100 to 127, whose capacity is then taken away. */
  async function stranded(rest = {}) {
    const plan = await serviceWith([{ orbits: 20, planWindows: window(100, 127) }], {
      orbitsPerDay: 1,
      ...rest,
    });
    await plan.send("setCapacity", { ...outage(100, 120), reason: "Safing" });
    return plan;
  }

  it("moves a window out of overfull weeks, and names the commands to blame", async () => {
    const { query } = await stranded();
    const { publishLrp } =
      await query(`mutation { publishLrp(input: {}) { plan { overload } moves { nodes {
      reason forced explanation scoresBefore { total } scoresAfter { total }
      relief { filledBy { change { command } } capacityCutBy { reason } }
    } } } }`);
    const [move] = publishLrp.moves.nodes;
    expect(publishLrp.plan.overload).toBe(0);
    expect(move).toMatchObject({
      reason: "LOAD_RELIEVED",
      forced: false,
      relief: {
        filledBy: [{ change: { command: "importFile" } }],
        capacityCutBy: [{ reason: "Safing" }],
      },
    });
    expect(move.explanation).toMatch(
      /^1\/01 moved from 10 Apr – 7 May 2027 to .* orbits over capacity.* capacity cut for 10–30 Apr 2027 in revision 2\)\.$/,
    );
    expect(move.scoresAfter.total).toBeGreaterThan(move.scoresBefore.total);
  });

  it("does not count days of an outage as a window's length", async () => {
    const { send } = await serviceWith([{ planWindows: window(60, 115) }]);
    await send("setCapacity", outage(58, 150));
    const [{ move }] = (await send("publishLrp")).moves;
    expect(move.explanation).toContain("to 31 May – 25 Jul 2027");
  });

  it("leaves frozen and pinned windows alone", async () => {
    expect(
      (await (await stranded({ settings: { freezeDays: 100 } })).send("publishLrp")).moves,
    ).toEqual([]);
    expect(
      (await (await stranded({ settings: { freezeDays: 99 } })).send("publishLrp")).moves,
    ).toHaveLength(1);
    const pinned = await stranded();
    await pinned.send("pinPlanWindow", { visit: "1/01", firstDay: day(100), lastDay: day(127) });
    expect((await pinned.send("publishLrp")).moves).toEqual([]);
  });
});
