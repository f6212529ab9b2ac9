// What files do to a plan that already has their visits.
import { describe, expect, it } from "vitest";
import { printRequirement } from "../../src/domain/constraints/requirement.ts";
import { planFile, startService, THREE_GYROS } from "../support/harness.ts";
import { at } from "./reading.ts";

const M1 = { name: "M1", ra: 83.63, dec: 22.01 };
const NEEDS = { pcsTime: 400, siVisUtilization: 2000, pcsVisibility: 2500 };
const LINKED = [
  { target: M1, orbitNeeds: NEEDS },
  { target: { ...M1, name: "Atlas" }, requirements: ["AFTER 01 BY 10D TO 60D"] },
];

async function planWith(visits: object[] = LINKED, rest: object = {}) {
  const harness = await startService();
  await harness.load(planFile(visits, { ...THREE_GYROS, ...rest }));
  const visit = (id: string) => harness.service.history.present.visit(id);
  return {
    ...harness,
    visit,
    requirementsOf: (id: string) =>
      visit(id)?.constraints.map((c) => printRequirement(c.requirement)),
    put: (text: string, name = "f") => harness.send("importFile", { name, text }),
    refusalOf: async (text: string) =>
      (await harness.attempt("importFile", { name: "f", text })).errors.map(
        ({ message }) => message,
      ),
  };
}

describe("a column that is absent", () => {
  it.each([
    "visit,orbits\n1/01,1\n1/02,1\n",
    "visit,orbits,target\n1/01,1,m1\n1/02,1,Atlas\n",
    "visit,orbits,ra,dec\n1/01,1,83.63,22.01\n1/02,1,83.63,22.01\n",
  ])("leaves things alone: %j", async (table) => {
    const { put } = await planWith();
    expect(await put(table)).toMatchObject({ commit: null, warnings: [] });
  });

  it("lets the others revise", async () => {
    const { put, visit, requirementsOf } = await planWith();
    await put("visit,orbits\n1/01,3\n1/02,1\n");
    expect(visit("1/01")?.details).toMatchObject({
      orbits: 3,
      target: { name: "M1" },
      orbitNeeds: NEEDS,
    });
    expect(requirementsOf("1/02")).toEqual(["AFTER 01 BY 10D TO 60D"]);
  });

  it("does not leave SPIKE's windows on a target that has moved", async () => {
    const windows = [{ start: "2027-01-01", end: "2027-03-01" }];
    const { put } = await planWith([{ target: M1, windows, windowsReplaceSky: true }]);
    expect((await put("visit,orbits,ra,dec\n1/01,1,83.631,22.01\n")).warnings).toEqual([]);
    expect((await put("visit,orbits,ra,dec\n1/01,1,200,22\n")).warnings[0].message).toBe(
      "The revised proposal removes the table of windows of 1/01.",
    );
  });

  it("does not let a new name pass for a calibration, and says what was not understood", async () => {
    const { refusalOf } = await planWith();
    expect(await refusalOf("visit,orbits,target,east,north\n1/01,1,M31,10,41\n")).toEqual([
      'f, line 2: The target "M31" needs "ra" and "dec". Names are not looked up.',
      'f, line 1: Columns understood: "visit", "orbits" and "target". Not understood: "east" and "north".',
    ]);
  });

  it("does not leave a requirement that has lost its target", async () => {
    const { refusalOf } = await planWith([{ target: { ra: 0, dec: 62 }, requirements: ["CVZ"] }]);
    expect(await refusalOf("visit,orbits,ra,dec\n1/01,1,,\n")).toEqual([
      'f, line 2 (visit 1/01): "CVZ" needs a target, and the visit has none.',
    ]);
  });
});

describe("an import says what it removed", () => {
  it("with a column that is empty", async () => {
    const { put } = await planWith();
    const { warnings } = await put(
      "visit,orbits,ra,dec,requirements\n1/01,1,,,\n1/02,1,83.63,22.01,\n",
    );
    expect(warnings).toEqual([
      {
        code: "OVERRULED",
        message:
          'The revised proposal removes the target of 1/01 and "AFTER 01 BY 10D TO 60D" from 1/02.',
      },
    ]);
  });

  it("with a file that states whole visits", async () => {
    const { load } = await planWith();
    const { warnings } = await load(planFile([{ target: M1 }], THREE_GYROS));
    expect(warnings.map(({ message }) => message)).toEqual([
      "The revised proposal removes the orbit needs of 1/01.",
      "The revised proposal leaves out 1/02, now withdrawn.",
    ]);
  });
});

describe("a table of statuses", () => {
  const SIX = Array.from({ length: 6 }, () => ({}));
  const window = (first: string, last: string) => ({
    start: at(first),
    end: at(`${last}T23:59:59Z`),
  });

  it("reads as a status report, and revises nothing", async () => {
    const { put, visit, service } = await planWith(SIX);
    const { warnings } = await put(`Program 1
Visit,Status,Targets,Orbits,Plan Windows,Start Time,End Time
1/01,Archived,M1,4,,"Feb 2, 2027 10:00:00","Feb 2, 2027 11:00:00"
1/02,Pending Submission,M1,4,"Aug 5, 2027 - Aug 20, 2027 (2027.217 - 2027.232)",,
1/02,Pending Submission,M1,4,"Sep 1, 2027 - Sep 9, 2027",,
1/03,Inactive,M1,4,"Aug 5, 2027 - Aug 20, 2027",,
1/04,Withdrawn,M1,4,,,
1/05,Scheduling,M1,4,,2027-05-01,2027-05-20
`);
    const { present } = service.history;
    expect(visit("1/01")).toMatchObject({
      details: { orbits: 1 },
      execution: { start: at("2027-02-02T10:00:00Z") },
    });
    expect(["1/02", "1/03", "1/04", "1/05"].map((id) => present.placement(id).windows)).toEqual([
      [window("2027-08-05", "2027-08-20"), window("2027-09-01", "2027-09-09")],
      [],
      [],
      [window("2027-05-01", "2027-05-20")],
    ]);
    expect(visit("1/06")?.withdrawn).toBe(false);
    expect(warnings[0].message).toContain('read without "Targets" and "Orbits"');
  });

  it.each([
    ["17192-status.csv", "Visit,Status\n01,Withdrawn\n"],
    ["status.csv", "Visit status for Program 17192\nVisit,Status\n01,Withdrawn\n"],
  ])("may name its program only once, as %s does", async (name, text) => {
    const { put, visit } = await planWith([], {
      proposals: [{ id: "17192", visits: [{ id: 1, orbits: 1 }] }],
    });
    expect((await put(text, name)).warnings).toMatchObject([{ code: "ASSUMED" }]);
    expect(visit("17192/01")?.withdrawn).toBe(true);
  });

  it("may be a table of visits too, which is no news a second time", async () => {
    const { put, visit } = await planWith();
    const table =
      "visit,orbits,ra,dec,status,start\n2/01,1,10,10,Executed,2027-01-05\n2/02,1,10,10,Withdrawn,\n";
    await put(table);
    expect([visit("2/01")?.execution?.start, visit("2/02")?.withdrawn]).toEqual([
      at("2027-01-05"),
      true,
    ]);
    expect((await put(table)).commit).toBeNull();
  });

  it("is refused where a window's ends and its pieces differ", async () => {
    const { refusalOf } = await planWith();
    const table =
      "visit,windowStart,windowEnd,windowPieces\n1/01,2027-01-09,2027-02-01,2027-01-01/2027-02-01\n";
    expect(await refusalOf(table)).toEqual([expect.stringContaining("Give only one of the two.")]);
  });
});

describe("news of flights", () => {
  const FILES = {
    report: (status: string, start: string) =>
      `<visitStatusReport id="1"><visit visit="1"><status>${status}</status><startTime>${start}</startTime></visit></visitStatusReport>`,
    table: (status: string, start: string) => `visit,status,start\n1/01,${status},${start}\n`,
    "APT file": (status: string, start: string) =>
      `<HSTProposal Phase2ID="1"><Visits><Visit Number="01" Status="${status.toLowerCase()}"><ExecutionDate>${Date.parse(start)}</ExecutionDate></Visit></Visits></HSTProposal>`,
  };

  describe.each(Object.entries(FILES))("in a %s", (_, fileOf) => {
    it("has a failed visit flown, with no window, until it is asked for again", async () => {
      const { put, visit, send, service } = await planWith([{}]);
      await put(fileOf("Failed", "2027-01-05"));
      expect(visit("1/01")?.execution).toEqual({ start: at("2027-01-05"), failed: true });
      expect(service.history.present.placement("1/01").windows).toEqual([]);
      await send("retractExecution", { visit: "1/01" });
      expect(service.history.present.placement("1/01").windows).not.toEqual([]);
    });

    it.each([
      ["2027-01-05", "2027-02-20", { start: at("2027-02-20") }],
      ["2027-03-05", "2027-02-20", { start: at("2027-03-05"), failed: true }],
    ])(
      "lets the later stand of a failure on %s and a success on %s",
      async (failure, success, wanted) => {
        const files = [fileOf("Failed", failure), fileOf("Completed", success)];
        for (const order of [files, files.toReversed()]) {
          const { put, visit } = await planWith([{}]);
          for (const file of order) await put(file);
          expect(visit("1/01")?.execution).toEqual(wanted);
        }
      },
    );

    it("keeps a flight's angle, and does not give it to the next flight", async () => {
      const { put, visit } = await planWith([{ execution: { start: "2027-01-10", orient: 230 } }]);
      await put(fileOf("Completed", "2027-01-10"));
      expect(visit("1/01")?.execution?.orient).toBe(230_000);
      await put(fileOf("Completed", "2027-05-01"));
      expect(visit("1/01")?.execution).toEqual({ start: at("2027-05-01") });
    });
  });

  it.each([
    ["hst", 230_000],
    ["jwst", 50_000],
  ])("turns PA_V3 into the angle of %s", async (observatory, orient) => {
    const { put, visit } = await planWith([{}], { observatory });
    await put("visit,DATE-OBS,PA_V3\n1/01,2027-01-10,50\n");
    expect(visit("1/01")?.execution?.orient).toBe(orient);
  });
});

describe("ids in any letter case", () => {
  const proposalOf = (id: string) => ({
    id,
    visits: [{ id: "7D", orbits: 1, requirements: "SCHED 30" }],
  });

  it("find a visit, a proposal and a constraint", async () => {
    const { put, send, query, visit } = await planWith([], { proposals: [proposalOf("GO-1")] });
    expect(
      await query(`{ plan { visit(id: "go-1/7d") { id } proposal(id: "go-1") { id }
        visits(proposal: "Go-1", ids: ["gO-1/7d"]) { totalCount } } }`),
    ).toEqual({
      plan: { visit: { id: "GO-1/7D" }, proposal: { id: "GO-1" }, visits: { totalCount: 1 } },
    });
    await send("removeConstraint", { constraint: "go-1/7d:1" });
    await put("visit,orbits\ngo-1/7d,2\nGo-1/7e,1\n");
    await put("visit,start\ngo-1/7d,2027-02-01\n");
    expect(visit("GO-1/7D")).toMatchObject({
      constraints: [],
      details: { orbits: 2 },
      execution: { start: at("2027-02-01") },
    });
    expect(visit("GO-1/7E")).toBeDefined();
  });

  it("keep apart two proposals that a plan already tells by case", async () => {
    const proposals = [proposalOf("a"), proposalOf("A")];
    const { send, load, visit } = await planWith([], { proposals });
    await send("holdVisit", { visit: "A/7d" });
    expect([visit("a/7D")?.held, visit("A/7D")?.held]).toEqual([false, true]);
    expect((await load({ proposals })).commit).toBeNull();
  });
});
