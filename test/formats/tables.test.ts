import { describe, expect, it } from "vitest";
import { at, errorsOf, read, sample, visitsOf, warningsOf, withoutPlaces } from "./reading.ts";

describe("a table of visits", () => {
  it("gives fixed targets, moons and internal calibrations", () => {
    const target = { name: "Étoile", position: { ra: 90.25, dec: -0.75 } };
    expect(visitsOf(read(sample("visits.csv")))).toEqual({
      "90210/01": { orbits: 2, target, requirements: ["BETWEEN 01-SEP-2027 AND 01-MAR-2028"] },
      "90210/02": {
        orbits: 1.5,
        target,
        requirements: ["AFTER 01 BY 5D TO 10D", "GROUP 01,02 WITHIN 30D"],
      },
      "90211/03": {
        orbits: 1,
        target: { name: "Europa", position: { body: "JUPITER" } },
        requirements: [],
      },
      "90211/04": { orbits: 1, requirements: [] },
    });
  });

  it.each([
    ["semicolons and decimal commas", "sep=;\nvisit;orbits;ra;dec\n12000/1;1,5;90,25;−0,75\n"],
    [
      "a title and empty rows",
      "Visit, target list\n\nvisit,orbits,ra,dec\n,,,\n12000/01,1.5,90.25,-0.75",
    ],
    [
      "other headings",
      "DEC (deg)\tR.A.\tOrbits\tVisit ID\tProgram\n-0.75\t90.25\t1.5\t1.0\t12,000\n",
    ],
    ["guarded cells", `proposal,visit,orbits,ra,dec\n12000.0,="01",1.5,06:01:00,'-00:45:00\n`],
    ["a bare quote", `,visit,orbits,ra,dec\n0,12000/01,1.5,6H1M0S,-0D45'00"\n# End\n`],
  ])("is the same with %s", (_, table) => {
    const target = { name: "RA 90.2500, Dec -0.7500", position: { ra: 90.25, dec: -0.75 } };
    expect(visitsOf(read(table))).toEqual({
      "12000/01": { orbits: 1.5, target, requirements: [] },
    });
    expect(warningsOf(table)).toEqual([]);
  });

  it("names the columns that it does not read", () => {
    expect(warningsOf("visit,orbits,requirments,\n7/01,1,CVZ,x\n")).toEqual([
      'NOT_READ f, line 1: The column "requirments" is not read. Did you mean "requirements"?',
      "NOT_READ f, line 1: Column 4 has no heading, and is not read.",
    ]);
  });

  it("gives every error at once, at the line where its row begins", () => {
    const table = `visit,orbits,body,priority,requirements
7/01,1,M31,1,"SCHED 30
NOTRACK"
7/02,two,,2,
7/03,1,,,GROUP 01,02 WITHIN 1D
#REF!,1,,,
7/04,1`;
    expect(errorsOf(table)).toEqual([
      'INVALID_FILE f, line 2, body: Expected a planet, Pluto or one of their moons, but found "M31".',
      'INVALID_FILE f, line 4, orbits: Expected a number of orbits above 0 and up to 1000, but found "two".',
      'INVALID_FILE f, line 4, priority: An earlier row of the same proposal has "1".',
      'INVALID_FILE f, line 5: The row has 6 cells, where the header has 5. Put double quotes round any cell that holds ",".',
      'INVALID_FILE f, line 6, visit: "#REF!" is what a spreadsheet or a data frame writes where it has no value.',
      "INVALID_FILE f, line 7: The row has 2 cells, where the header has 5, so the file was cut off.",
    ]);
  });

  it("keeps quoted line ends and line numbers right through a long file", () => {
    const rows = Array.from({ length: 2000 }, (_, i) => `7/${i},1,"SCHED 30\n\nNOTRACK"\n`);
    const { visits } = read(`visit,orbits,requirements\n${rows.join("")}`).proposals[0];
    expect(visits.map(({ place, requirements }) => [place, requirements.length])).toEqual(
      rows.map((_, i) => [`f, line ${2 + 3 * i}`, 2]),
    );
  });
});

describe("a table of executions", () => {
  it("gives a report for each row", () => {
    expect(withoutPlaces(read(sample("executions.csv")).reports)).toEqual([
      { visit: "90210/01", execution: { start: at("2027-09-14T04:30:00Z"), orient: 355_250 } },
      { visit: "90210/02", execution: { start: at("2027-09-21T16:00:00Z") } },
      { visit: "90211/03", execution: { start: at("2027-10-02T00:00:10Z"), orient: 12_000 } },
    ]);
  });

  it("is the same when two copies are joined", () => {
    const table = sample("executions.csv");
    expect(read(table + table)).toEqual(read(table));
  });

  it.each([
    [
      "visit,start\n7/01,2027-01-01\n7/1,2027-01-02\n",
      "line 3: Visit 7/01 has two different executions. The first is at f, line 2.",
    ],
    [
      "visit,start\n01,2027-01-01\n",
      'line 2, visit: "01" names no proposal. Write it like 15189/01, or fill a "proposal" column.',
    ],
    [
      'visit,start\n7/01,2027-01-01\n7/02,"2027-01',
      "line 3: A double quote is never closed, so the file may have been cut off.",
    ],
    [
      "visit,start,executed\n7/01,2027-01-01,2027-01-01\n",
      'line 1: The columns "start" and "executed" both give the start. Keep one of the two.',
    ],
    [
      "visit,orient\n",
      'line 1: A table of visits needs the column "orbits" or "hours", and a report "start", "status" or "plan window".',
    ],
    [
      "visit,orbits,start\n",
      'line 1: The table could hold visits, as it has "orbits", or executions, as it has "start". Take one of the two columns out.',
    ],
    ["visit,start\n", "line 1: The table has no rows."],
  ])("refuses %j", (table, message) => {
    expect(errorsOf(table)).toEqual([`INVALID_FILE f, ${message}`]);
  });
});
