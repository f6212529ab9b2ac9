import AdmZip from "adm-zip";
import { describe, expect, it } from "vitest";
import { near } from "./positions.ts";
import {
  at,
  errorsOf,
  read,
  sample,
  sampleBytes,
  visitsOf,
  warningsOf,
  withoutPlaces,
  workbookOf,
} from "./reading.ts";

const CRAB = { name: "M1 Crab", position: near(83.6331, 22.0145) };
const TWO = {
  "90210/01": { orbits: 2, target: CRAB, requirements: [] },
  "90210/02": { orbits: 1, requirements: [] },
};

describe("a table in plain text", () => {
  it.each(
    Object.entries({
      "single spaces": `
visit orbits target ra dec
90210/01 2 "M1 Crab" 83.6331 22.0145
90210/02 1 DARK "" ""`,
      "a commented header, below a title": `
# visit orbits are estimates
# visit orbits target RA (hours) Dec (deg) requirements
90210/01 2 "M1 Crab" 5.57554 22.0145
90210/02 1 "" "" ""`,
      "columns lined up by hand": `
Visit orbits for cycle 35

Visit ID   Orbits  Target name  RA           Dec
90210/01   2       M1 Crab      05 34 31.94  +22 00 52.2
90210/02   1`,
      "astropy's printed form": `
 visit   orbits  target    ra     dec
                          rad     deg
-------- ------ ------- ------- -------
90210/01      2 M1 Crab 1.45967 22.0145
90210/02      1    DARK      --      --`,
      IPAC: `
\\fixlen = T
|   visit|orbits| target|     ra|    dec|
|    char|  long|   char| double| double|
|        |      |       |    rad|    deg|
|    null|  null|   null|   null|   null|
 90210/01      2 M1 Crab 1.45967 22.0145
 90210/02      1    DARK    null    null`,
      Markdown: `
| visit | orbits | target | ra | dec |
|:--|--:|---|---|---|
| 90210/01 | 2 | M1 Crab | 83.6331 | 22.0145 |
| 90210/02 | 1 | | | |`,
      reStructuredText: `
======== ====== ======= ======= =======
   visit orbits  target      ra     dec
======== ====== ======= ======= =======
90210/01      2 M1 Crab 83.6331 22.0145
90210/02      1
======== ====== ======= ======= =======`,
    }),
  )("may have %s", (_, table) => {
    expect(visitsOf(read(`${table}\n`))).toEqual(TWO);
    expect(warningsOf(`${table}\n`)).toEqual([]);
  });

  it("may end in requirements with no quotes", () => {
    const table = "visit orbits requirements\n7/01 1\n7/02 1 GROUP 01,02 WITHIN 5D\n";
    expect(visitsOf(read(table))["7/02"].requirements).toEqual(["GROUP 01,02 WITHIN 5D"]);
  });

  it.each(["7/01 1 05 34 32 +22 00 52", "7/01 1 83.6 22.0"])(
    "is refused where spaces leave doubt: %s",
    (row) => {
      expect(errorsOf(`visit orbits priority ra dec\n${row}\n`)).toEqual([
        expect.stringMatching(
          /line 2: The row has \d cells, where the header has 5. Put double quotes/,
        ),
      ]);
    },
  );
});

// Astropy 5.2 wrote these samples.
describe("ECSV", () => {
  it("gives a SkyCoord in its frame", () => {
    expect(
      Object.values(visitsOf(read(sample("skycoord.ecsv")))).map(({ target }) => target),
    ).toEqual([CRAB, { name: '#3 "x"', position: near(10.68, -41.27) }]);
  });

  it("gives a Time on its scale, and an angle in its unit", () => {
    expect(withoutPlaces(read(sample("times.ecsv")).reports)).toEqual([
      { visit: "90210/01", execution: { start: at("2027-09-14T04:28:51Z"), orient: 85_944 } },
    ]);
  });

  it("does not read what is masked", () => {
    expect(visitsOf(read(sample("masked.ecsv")))["90210/02"]).toEqual(TWO["90210/02"]);
    expect(warningsOf(sample("masked.ecsv"))).toEqual([]);
  });

  it.each([
    ["hourangle.ecsv", "unit: hourangle,", "unit: mas,", 'of the column "ra" is not known'],
    ["hourangle.ecsv", "datatype:\n", "datatype: [\n", "is not YAML that lists the columns"],
    [
      "hourangle.ecsv",
      "target,ra,dec",
      "target,dec,ra",
      'Column 4 is "dec" here, and "ra" in the ECSV header.',
    ],
    ["hourangle.ecsv", /$/, sample("masked.ecsv"), "line 23: A second table begins here."],
    ["hourangle.ecsv", /^visit.*/ms, "", "cut off"],
    ["skycoord.ecsv", "frame: fk4", "frame: supergalactic", 'of the column "c.ra" is not known'],
    ["times.ecsv", "scale: tt", "scale: local", "is not known"],
  ])("is refused where its units are in doubt (%#)", (name, old, put, message) => {
    expect(errorsOf(sample(name).replace(old, put))[0]).toContain(message);
  });
});

describe("a workbook", () => {
  const HEADER = ["visit", "orbits", "target", "ra", "dec"];

  // XlsxWriter wrote the sample, so the library that reads it has no part in it.
  it("gives values and not how they are shown, from every sheet that has a table", () => {
    const book = sampleBytes("workbook.xlsx");
    expect(visitsOf(read(book))).toEqual({
      "17000/01": { orbits: 2, target: { ...CRAB, name: "M1" }, requirements: [] },
      "17000/02": {
        orbits: 1,
        target: { name: "Étoile", position: { ra: 90.25, dec: -0.75 } },
        requirements: ["AFTER 01", "SCHED 30"],
      },
    });
    expect(withoutPlaces(read(book).reports)).toEqual([
      { visit: "17000/01", execution: { start: at("2027-03-05T02:30:00Z") } },
      {
        visit: "17000/02",
        planWindows: [{ start: at("2027-04-05"), end: at("2027-05-06T23:59:59Z") }],
      },
    ]);
    expect(warningsOf(book)).toEqual([
      'NOT_READ f, sheet "Notes": The sheet has no header of visits or of reports, and is not read.',
    ]);
  });

  it("may count its days from 1904", () => {
    const book = workbookOf(
      [
        ["visit", "start"],
        ["7/01", { t: "n", v: 45_142.6875, z: "m/d/yy" }],
      ],
      true,
    );
    expect(read(book).reports[0].execution).toEqual({ start: at("2027-08-05T16:30:00Z") });
  });

  it.each([
    [["7/01", 1, { t: "e", v: 0x2a }], 'target: "#N/A" is what a spreadsheet'],
    [["7/01", 1, "M1", { t: "e", v: 0x07 }, 22], 'ra: "#DIV/0!" is what a spreadsheet'],
    [["7/01", 1, { t: "n", f: "Z1" }], "target: The cell has a formula with no result."],
    [
      [{ t: "n", v: 46_569, z: "d-mmm" }, 1],
      'visit: "2027-07-01" is an id that a spreadsheet has turned into a date.',
    ],
  ])("is refused for a cell that is spoilt (%#)", (row, message) => {
    expect(errorsOf(workbookOf([HEADER, row]))).toEqual([
      expect.stringContaining(`f, sheet "Sheet1", row 2, ${message}`),
    ]);
  });

  it("is refused if it is cut off, or unpacks to too much", () => {
    const book = sampleBytes("workbook.xlsx");
    expect(errorsOf(book.subarray(0, -30))).toEqual([
      "INVALID_FILE f: The zip archive is damaged or cut off.",
    ]);
    const zip = new AdmZip(book);
    zip.updateFile("xl/sharedStrings.xml", Buffer.alloc(33 * 2 ** 20, " "));
    expect(errorsOf(zip.toBuffer())).toEqual([
      "LIMIT_EXCEEDED f: The zip archive unpacks to more than 32 MB.",
    ]);
  });

  it("costs no more for a link or a merge that covers a whole sheet", () => {
    const zip = new AdmZip(workbookOf([HEADER, ["7/01", 1]]));
    const whole =
      '<mergeCells><mergeCell ref="F9:XFD1048576"/></mergeCells><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
    const path = "xl/worksheets/sheet1.xml";
    zip.updateFile(path, Buffer.from(zip.readAsText(path).replace("</sheetData>", `$&${whole}`)));
    expect(Object.keys(visitsOf(read(zip.toBuffer())))).toEqual(["7/01"]);
  });
});
