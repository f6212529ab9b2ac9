import { describe, expect, test } from "vitest";
import { withNumbersForIds } from "../../src/domain/constraints/references.ts";
import { printRequirement } from "../../src/domain/constraints/requirement.ts";
import { parseRequirements } from "../../src/formats/requirements/read.ts";
import { explainVisit, planFiles } from "../../src/index.ts";
import { readDoc } from "../cli/run.ts";
import { accepted, sample } from "../formats/reading.ts";
import { planFile, serviceWith, startService } from "../support/harness.ts";
import { EXAMPLE, listed, planOf, program } from "./program.ts";

const ON_END = `<GroupWithinLink Sequence="true" NonInterruptible="true">${listed(1, 2, 3)}</GroupWithinLink>`;
const messages = ({ errors }) => errors.map(({ message }) => message);
const hoursFrom = (start: string, [{ start: first, end }]) =>
  [first, end].map((time) => Math.round((Date.parse(time) - Date.parse(start)) / 36_000) / 100);

describe("the first file chooses the observatory", () => {
  test("and with it the units, the capacity and the rules", async () => {
    const { query, visit } = await planOf(EXAMPLE);
    const { plan } = await query(
      "{ plan { units { telescope size angleAxis angleName } settings { observatory orbitsPerDay } } }",
    );
    expect(plan).toEqual({
      units: { telescope: "Webb", size: "HOURS", angleAxis: "V3", angleName: "V3PA" },
      settings: { observatory: "jwst", orbitsPerDay: 12.3125 },
    });
    const fields = "id hours orbits angleAxis suitabilityByConstraint { constraints { text } }";
    expect(await visit("9001:1:1", fields)).toEqual({
      id: "9001/001001",
      hours: 1.522,
      orbits: 0.95125,
      angleAxis: "V3",
      suitabilityByConstraint: [
        "FIELD OF REGARD",
        "ROLL LIMITS",
        "APA 20D TO 45D (V3PA 15.165D TO 40.165D)",
      ].map((text) => ({ constraints: [{ text }] })),
    });
  });

  test("so a file for the other telescope is refused by name", async () => {
    const [webb, hubble] = [await planOf(EXAMPLE), await serviceWith([{}])];
    const apt = { name: "f.apt", text: sample("program.apt") };
    expect(messages(await webb.attempt("importFile", apt))).toEqual([
      "f.apt: The file is for Hubble (hst), and the plan is for Webb (jwst). Each telescope needs a plan of its own.",
    ]);
    expect(messages(await hubble.attempt("importFile", { name: "f.xml", text: EXAMPLE }))).toEqual([
      "f.xml: The file is for Webb (jwst), and the plan is for Hubble (hst). Each telescope needs a plan of its own.",
    ]);
  });

  test("V3PA is refused on Hubble's plan, and ORIENT means V3PA on Webb's", async () => {
    const hubble = await serviceWith([{}]);
    const asked = { visit: "1/01", requirement: "V3PA 10 TO 20" };
    expect(messages(await hubble.attempt("addConstraint", asked))).toEqual([
      '"V3PA 10D TO 20D" is about the V3 axis, and the angle of this plan is ORIENT.',
    ]);
    const webb = await planOf(program([{}]));
    await webb.send("addConstraint", { visit: "00007001001", requirement: "ORIENT 10 TO 20" });
    expect(await webb.visit("7/001001", "constraints { text }")).toEqual({
      constraints: [{ text: "V3PA 10D TO 20D" }],
    });
  });

  test("an export imports again as the same plan, and changes nothing in its own", async () => {
    const first = await planOf(EXAMPLE);
    const exported = async ({ query }) => (await query("{ plan { planFile } }")).plan.planFile;
    const text = await exported(first);
    expect(JSON.parse(text)).toMatchObject({ observatory: "jwst", hoursPerDay: 19.7 });
    expect(await exported(await planOf(text))).toBe(text);
    for (const again of [text, EXAMPLE]) await first.send("importFile", { name: "f", text: again });
    expect(first.service.history.present.revision).toBe(1);
  });

  test("Roman is planned from its data alone", async () => {
    const visit = { orbits: undefined, hours: 2, target: { ra: 180, dec: 0 } };
    const roman = await serviceWith([visit], { observatory: "roman" });
    const { suitability, dailyRoll } = await roman.visit(
      "1/01",
      "suitability { start end } dailyRoll { nominal ranges { from to } }",
    );
    // The Sun is 180° from this target on 21 March, and moves about a degree a day.
    expect(suitability.map(({ start, end }) => [start.slice(5, 10), end.slice(5, 10)])).toEqual([
      ["01-01", "01-26"],
      ["05-15", "07-29"],
      ["11-16", "12-31"],
    ]);
    const [{ nominal, ranges }] = dailyRoll;
    expect([nominal - ranges[0].from, ranges[0].to - nominal].map(Math.round)).toEqual([15, 15]);
  });
});

describe("links among observations", () => {
  const START = "2027-09-01T00:00:00Z";
  const SUITABLE = "suitability { start end }";

  test("a non-interruptible sequence spans its visits and slews, less the last", async () => {
    const { send, visit } = await planOf(program([{}, {}, {}], ON_END));
    await send("recordExecutionTime", { visit: "7:1:1", start: START });
    expect(hoursFrom(START, (await visit("7:2:1", SUITABLE)).suitability)).toEqual([1, 2]);
    expect(hoursFrom(START, (await visit("7:3:1", SUITABLE)).suitability)).toEqual([2, 3]);
  });

  test("it outlasts the withdrawal of its first visit, and closes up", async () => {
    const { send, visit } = await planOf(program([{}, {}, {}], ON_END));
    const { warnings } = await send("withdrawVisit", { visit: "7:1:1" });
    expect(warnings).toEqual([]);
    await send("recordExecutionTime", { visit: "7:2:1", start: START });
    expect(hoursFrom(START, (await visit("7:3:1", SUITABLE)).suitability)).toEqual([1, 1.5]);
  });

  test("a withdrawal is warned of only if no other visit states the link", async () => {
    const link = `<GroupWithinLink>${listed(1, 2, 3)}<Time>3 Days</Time></GroupWithinLink>`;
    const { send } = await planOf(program([{}, {}, {}, {}], link));
    expect((await send("withdrawVisit", { visit: "7:1:1" })).warnings).toEqual([]);
    await send("addConstraint", {
      visit: "7:4:1",
      requirement: "SEQ 2:1,3:1,4:1 NON-INTERRUPTIBLE",
    });
    const { warnings } = await send("withdrawVisit", { visit: "7:4:1" });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("lapses with 7/004001"),
    ]);
  });

  test("it is one link, which goes with any one of its copies", async () => {
    const { send, visit } = await planOf(program([{}, {}, {}], ON_END));
    const links = "linkSet { visits { id } links { constraint { id } } }";
    expect((await visit("7:3:1", links)).linkSet.links).toHaveLength(1);
    await send("removeConstraint", { constraint: "7/002001:1" });
    expect((await visit("7:3:1", links)).linkSet.visits).toEqual([{ id: "7/003001" }]);
  });

  test("an execution that breaks it is only approximately at fault", async () => {
    const { send, visit } = await planOf(program([{}, {}, {}], ON_END));
    await send("recordExecutionTime", { visit: "7:1:1", start: START });
    await send("recordExecutionTime", { visit: "7:2:1", start: "2027-09-01T00:50:00Z" });
    const { violations } = await visit("7:2:1", "violations { approximate constraints { kind } }");
    expect(violations).toContainEqual({ approximate: true, constraints: [{ kind: "SEQUENCE" }] });
  });

  test("AFTER binds every pair of visits", async () => {
    const link =
      '<AfterObservationLink PrimaryObs="Observation 2" AfterObs="Observation 1" MinInterval="2 Days" MaxInterval="5 Days"/>';
    const { send, visit } = await planOf(program([{ visits: 2 }, { visits: 2 }], link));
    await send("recordExecutionTime", { visit: "7:1:1", start: START });
    await send("recordExecutionTime", { visit: "7:1:2", start: "2027-09-02T00:00:00Z" });
    for (const id of ["7:2:1", "7:2:2"])
      expect(hoursFrom(START, (await visit(id, SUITABLE)).suitability)).toEqual([72, 120]);
  });

  test("the same angle of unlike apertures is an offset in V3PA", async () => {
    const link = `<SameOrientLink><Mode>Aperture</Mode>${listed(1, 2)}</SameOrientLink>`;
    const { send, visit } = await planOf(program([{}, { template: "<NirspecMOS/>" }], link));
    await send("fixOrientAngle", { visit: "7:1:1", angle: 200 });
    expect(await visit("7:2:1", "assignedOrient")).toEqual({ assignedOrient: 61.425 });
  });

  test("a conflict is told in the author's terms, with a remedy for all copies", async () => {
    const links =
      `<GroupWithinLink>${listed(1, 2)}<Time>2 Days</Time></GroupWithinLink>` +
      '<OrientFromLink Mode="Aperture" PrimaryObs="Observation 2" OrientFromObs="Observation 1" MinAngle="30 Degrees" MaxAngle="40 Degrees"/>';
    const { conflict } = await explainVisit(
      [{ name: "f", content: program([{}, {}], links) }],
      "2:1",
    );
    expect(conflict?.explanation).toContain(
      "the visits of observations 1 and 2 must start within 2 days, 7/002001 must have an APA 30° to 40° from observation 1",
    );
    // At the pole the nominal turns by a degree a day, and each visit can roll by 5.1°.
    expect(conflict?.remedies.map(({ requirement }) => requirement)).toEqual([
      "GROUP OBS 1,2 WITHIN 20D",
      "APA 12D TO 40D FROM OBS 1",
      "APA 30D TO -12D FROM OBS 1",
    ]);
  });
});

test("a requirement may name a visit of its own program by any spelling of its id", async () => {
  const rows = [
    "AFTER 7:1:1 BY 2D TO 4D",
    "SAME V3PA AS 00007001001",
    '"GROUP 7/001001, 7:2:1 WITHIN 9D"',
  ];
  const table = `visit,hours,requirements\n7:1:1,1,\n${rows.map((text, i) => `7:${i + 2}:1,1,${text}\n`).join("")}`;
  const { query, send } = await planOf(program([{}]));
  await send("importFile", { name: "f.csv", text: table });
  await send("addConstraint", { visit: "7:4:1", requirement: "AFTER 7:3:1" });
  const { plan } = await query("{ plan { visits { nodes { constraints { text } } } } }");
  expect(
    plan.visits.nodes.flatMap(({ constraints }) => constraints.map(({ text }) => text)),
  ).toEqual([
    "AFTER 001001 BY 2D TO 4D",
    "SAME V3PA AS 001001",
    "GROUP 001001,002001 WITHIN 9D",
    "AFTER 003001",
  ]);
  for (const kept of [
    "AFTER 8:1:1",
    "AFTER 7/04/2027",
    "AFTER Sep 1, 2027 7:10:00",
    "AFTER 2027-09-01 7:10:00",
  ])
    expect(withNumbersForIds(kept, "7")).toBe(kept);
});

test("each requirement of docs/webb.md can be typed, and prints as it is shown", () => {
  const shown = [...readDoc("webb.md").matchAll(/^\| [^|]+ \| `([^`]+)` \|/gm)].map(
    ([, text]) => text,
  );
  expect(shown).toHaveLength(11);
  for (const text of shown)
    expect(accepted(parseRequirements(text)).map(printRequirement).join("; ")).toBe(text);
});

test("sentences speak of V3PA and hours", async () => {
  const { send, visit } = await planOf(EXAMPLE);
  const { assignedOrient } = await visit("9001:4:1", "assignedOrient");
  await send("fixOrientAngle", { visit: "9001:4:1", angle: assignedOrient + 1 });
  const { moves } = await visit("9001:4:2", "moves(first: 9) { nodes { explanation } }");
  expect(JSON.stringify(moves)).toMatch(/its V3PA fixed.*the same V3PA as observation 4/);
  expect(JSON.stringify(moves)).not.toContain("ORIENT");

  const crowded = planFile(
    [{ orbits: undefined, hours: 30, requirements: ["BETWEEN 2027-03-01 AND 2027-03-02"] }],
    { observatory: "jwst", hoursPerDay: 2 },
  );
  const { warnings } = await (await startService()).load(crowded);
  expect(warnings[0].message).toContain("16 hours over capacity");
});

test("the micrometeoroid zone is avoided as far as its weight says, and stays suitable", async () => {
  // The Earth travels toward this target in June, and away from it in December.
  const target = { ra: 0, dec: 0 };
  const monthOf = async (micrometeoroids: number, requirements: string[] = []) => {
    const settings = { observatory: "jwst", settings: { weights: { micrometeoroids } } };
    const content = JSON.stringify(planFile([{ target, requirements }], settings));
    const { visits } = await planFiles([{ name: "f", content }]);
    return visits[0].planWindows[0].start.slice(5, 7);
  };
  expect(await monthOf(0)).toBe("06");
  expect(await monthOf(4)).toBe("11");
  expect(await monthOf(1000, ["BEFORE 2027-10-01"])).toBe("06");
});
