import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorsOf, read, tryToRead, visitsOf, warningsOf } from "./reading.ts";

const HEADER = "visit,orbits,target,ra,dec\n";
const NAMED = "target,visit,orbits,ra,dec\n";
const namesOf = (table: string) =>
  Object.values(visitsOf(read(table))).map(({ target }) => target?.name);

describe("a value that is none", () => {
  const ERRORS = [
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#DIV/0!",
    "#NAME?",
    "#NV",
    "#¿NOMBRE?",
    "#####",
    "Err:502",
    "inf",
  ];
  const GAPS = ["NaN", "nan", "NA", "<NA>", "NaT", "None", "null", "--", "N/A", "\\N"];

  it.each([...ERRORS, ...GAPS])("%s is not taken for a calibration", (value) => {
    for (const cells of [
      `${value},${value},${value}`,
      `${value},,`,
      `,${value},${value}`,
      `M1,83,${value}`,
    ]) {
      expect(errorsOf(`${HEADER}7/01,1,${cells}\n`)[0]).toContain(JSON.stringify(value));
    }
  });

  it.each(ERRORS)("%s is an error in any column that is read", (value) => {
    const tables = [
      `visit,orbits\n${value},1\n`,
      `proposal,visit,orbits\n${value},1,1\n`,
      `target,visit,orbits,ra,dec\n${value},7/01,1,83,22\n`,
      ...["requirements", "title", "priority"].map(
        (name) => `visit,orbits,${name}\n7/01,1,${value}\n`,
      ),
      `visit,start,orient\n7/01,2027-01-01,${value}\n`,
      `visit,status\n7/01,${value}\n`,
    ];
    for (const table of tables)
      expect(errorsOf(table)).toEqual([expect.stringContaining(`"${value}" is what`)]);
  });

  it.each(["visit,orbits", "visit,hours", "visit,start"])(
    "is quoted where %s needs a value",
    (header) => {
      expect(errorsOf(`${header}\n7/01,NaN\n`)).toEqual([expect.stringContaining('"NaN"')]);
    },
  );

  it("is a blank where the row says all that it must", () => {
    const table =
      "visit,orbits,target,ra,dec,requirements\n7/01,1,DARK,NaN,NaN,NA\n7/02,1,Io,--,--,None\n7/03,1,-,-,-,-\n";
    expect(namesOf(table)).toEqual([undefined, "Io", undefined]);
  });

  it.each([
    ["proposal,visit,orbits\n1.70E+04,1,1", "scientific notation"],
    ["visit,orbits\n1.70E+04/01,1", "scientific notation"],
    ["visit;orbits\n1,19E+09;1", "scientific notation"],
    ["visit,orbits\n01-Jul,1", "turned into a date"],
    ["visit,orbits\n7/1/2027,1", "turned into a date"],
  ])("is what a spreadsheet made of the id in %j", (table, cause) => {
    expect(errorsOf(table)).toEqual([expect.stringContaining(cause)]);
  });

  it("is not printed for a position that rounds to 0", () => {
    expect(namesOf(`${HEADER}7/01,1,,23:59:59.999,-00:00:00.1\n`)).toEqual([
      "RA 0.0000, Dec 0.0000",
    ]);
  });
});

describe("a line that opens with #", () => {
  it("is a row if the mark is in quotes", () => {
    const table = `${NAMED}"#3 priority survey",90210/01,2,83.6,22.0\n`;
    expect([namesOf(table), warningsOf(table)]).toEqual([["#3 priority survey"], []]);
  });

  it("is named in a warning if it could be either", () => {
    const table = `${NAMED}#3 priority survey,7/01,2,83.6,22.0\n#3C273,7/02,2,187,2\n`;
    expect(namesOf(table)).toEqual(["#3 priority survey"]);
    expect(warningsOf(table)).toEqual([
      expect.stringMatching(/line 2: .* taken as a row/),
      expect.stringMatching(/line 3: .* taken as a comment/),
    ]);
  });

  it("is otherwise a comment, whatever it holds", () => {
    const table = `${HEADER}# why not, "then\n#7/02,1,M2,1,1\n########\n  # what now?\n7/01,1,M1,83,22\n`;
    expect([namesOf(table), warningsOf(table)]).toEqual([["M1"], []]);
  });
});

describe("quotes", () => {
  it.each([
    '7/01,1,"M1,83.63,22.01\n7/02,1,"M2",10,10\n',
    '7/01,1,"M1,83.63,22.01\n7/02,1,M2",10,10\n',
    `7/01,1,"M1,83.63,22.01\n7/02,1,M2,5h,22d00'52"\n`,
    '7/01,1,"M1,83.63,22.01\n',
  ])("that are not closed are an error (%#)", (rows) => {
    expect(errorsOf(HEADER + rows)).toEqual([
      'INVALID_FILE f, line 2: The double quote before "M1,83.63,22.01" is not closed in its row. Close it, or take it out.',
    ]);
  });

  it("do not swallow the cells of their own row", () => {
    expect(errorsOf('visit,orbits,title,requirements\n7/01,1,"Crab,"CVZ"\n')[0]).toContain(
      "double quote",
    );
  });

  it.each([
    '7/01, 2, "M1, Crab", 83.6, 22',
    '7/01,2,"M1, Crab" ,83.6,22',
    `7/01,2, "M1, Crab" ,5h,22d00'52"`,
  ])("may stand among spaces: %s", (row) =>
    expect(namesOf(`${HEADER}${row}\n`)).toEqual(["M1, Crab"]),
  );
});

describe("no row is passed over unseen", () => {
  it("above the header", () => {
    expect(warningsOf(`Cycle 35, draft\n7/02,1,M2,1,1\n${HEADER}7/01,1,M1,83,22\n`)).toEqual([
      "NOT_READ f, line 2: The line is like a row, but stands above the header, and is not read.",
    ]);
  });

  it("whatever marks are put into a table", () => {
    const COUNT = 5;
    const mark = fc.constantFrom(...'"""##,;| \t\'-', "#N/A", '""', "NaN");
    const edits = fc.array(fc.tuple(fc.nat(COUNT - 1), fc.nat(4), fc.boolean(), mark), {
      minLength: 1,
      maxLength: 3,
    });
    const columns = fc.shuffledSubarray(["visit", "orbits", "target", "ra", "dec"], {
      minLength: 5,
    });
    const isAccountedFor = fc.property(
      columns,
      fc.constantFrom(",", ";", "\t", " "),
      edits,
      (order, delimiter, changes) => {
        const rows = Array.from({ length: COUNT }, (_, i) => {
          const row: Record<string, string> = {
            visit: `7/0${i}`,
            orbits: "1",
            target: `T${i}`,
            ra: "10",
            dec: "20",
          };
          return order.map((name) => row[name]);
        });
        for (const [i, j, isBefore, put] of changes)
          rows[i][j] = isBefore ? put + rows[i][j] : rows[i][j] + put;
        const lines = [order, ...rows].map((cells) => cells.join(delimiter));
        const result = tryToRead(`${lines.join("\n")}\n`);
        if (!result.ok) return;
        const { proposals, warnings } = result.value;
        const said = [
          ...proposals.flatMap(({ visits }) => visits.map(({ place }) => `${place}:`)),
          ...warnings.map(({ message }) => message),
        ];
        for (let number = 2; number <= lines.length; number++) {
          if (order[0] === "visit" && /^\s*#/.test(lines[number - 1])) continue;
          const isNamed = said.some((text) => text.startsWith(`f, line ${number}:`));
          // A row with a # before it and a second fault is like no row, and is a comment.
          expect(
            isNamed || (/^\s*#/.test(lines[number - 1]) && changes.length > 1),
            lines.join("\n"),
          ).toBe(true);
        }
      },
    );
    fc.assert(isAccountedFor, { seed: 1, numRuns: Number(process.env.PROPERTY_CASES ?? 600) });
  });
});
