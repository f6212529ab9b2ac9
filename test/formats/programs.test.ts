import { describe, expect, it } from "vitest";
import { errorsOf, read, sample, visitsOf, warningsOf } from "./reading.ts";

describe.each(["program.apt", "program.pro", "program.prop"])("%s", (name) => {
  const file = sample(name);

  it("gives the same program as the other two formats", () => {
    const submission = read(file);
    expect(submission.proposals[0].title).toBe("Étoiles doubles & a moon");
    expect(submission.warnings).toEqual([]);
    expect(visitsOf(submission)).toEqual({
      "90210/01": {
        orbits: 2,
        target: { name: "BINARY-WITH-A-LONG-NAME", position: { ra: 90, dec: -0.5 } },
        otherTargets: [{ name: "FIELD", position: { ra: 90.25, dec: -0.75 } }],
        requirements: [
          "BETWEEN 01-SEP-2027 AND 01-MAR-2028",
          "ORIENT 350D TO 10.5D",
          "PERIOD 1.25D AND ZERO-PHASE (HJD) 2461000.5",
          "PHASE 0.9 TO 0.1",
        ],
      },
      "90210/7D": {
        orbits: 1,
        target: { name: "EUROPA", position: { body: "JUPITER" } },
        requirements: ["AFTER 15-OCT-2027", "SCHED 70", "ORIENT -20D TO 20D FROM 01", "ON HOLD"],
      },
      "90210/03": { orbits: 1, requirements: [] },
    });
  });

  it("names a moving target that it cannot follow", () => {
    const comet = file.replace("STD=JUPITER", "TYPE=COMET ");
    expect(visitsOf(read(comet))["90210/7D"].target).toBeUndefined();
    expect(warningsOf(comet).map((warning) => warning.replace(/line \d+/, "line N"))).toEqual([
      'NOT_READ f, line N (visit 90210/7D): The target "EUROPA" moves, and is neither a planet nor a moon of one, so its Sun, Moon and roll limits are not applied.',
    ]);
  });
});

describe("a formatted listing", () => {
  const listing = sample("program.pro");

  it("is refused when cut off anywhere before its summary", () => {
    const [from, to] = [listing.indexOf("Title"), listing.indexOf("Summary Form")];
    for (let end = from; end < to; end += 97) {
      expect(errorsOf(listing.slice(0, end))).toEqual([
        'INVALID_FILE f: The listing does not end with its "Summary Form", so it was cut off.',
      ]);
    }
  });

  it("is the same with no-break spaces, or with tabs for spaces", () => {
    const expected = visitsOf(read(listing));
    expect(visitsOf(read(listing.replaceAll(" ", "\u00A0")))).toEqual(expected);
    expect(visitsOf(read(listing.replace(/^ {16}/gm, "\t\t")))).toEqual(expected);
  });

  it("does not give one visit's requirements to another", () => {
    expect(errorsOf(listing.replace("Visit: 03", "Vist: 03"))).toEqual([
      'INVALID_FILE f, line 98: These requirements follow no "Visit:" line.',
    ]);
  });

  it("warns of a moving target's windows", () => {
    const windows = listing.replace("WINDOWS\n", `WINDOWS\n${" ".repeat(68)}CML OF JUPITER 0 90\n`);
    expect(warningsOf(windows)).toEqual([
      'APPROXIMATED f, line 27 (visit 90210/7D): The target "EUROPA" has the windows "CML OF JUPITER 0 90", which are not applied.',
    ]);
  });
});

describe("a text proposal", () => {
  const proposal = sample("program.prop");

  it("counts orbits from exposure times where it must, and says so", () => {
    const file = `Visit_Number: 1
      Exposure_Number: 1
      Target_Name: DARK
      Time_Per_Exposure: 20 M
      Number_of_Iterations: 5`;
    expect(visitsOf(read(file))).toEqual({ "f/01": { orbits: 3, requirements: [] } });
    expect(warningsOf(file)).toEqual([
      'ASSUMED f: The file names no proposal, so its id is taken to be "f".',
      "ASSUMED f, line 1 (visit f/01): The number of orbits is not given. One is counted for each 2700 seconds of exposure, and at least one.",
    ]);
  });

  it("puts an offset target at the one that it is offset from", () => {
    const file = proposal.replace("RA=90.25D, DEC=-0.75D", 'RA-OFF=2S, DEC-OFF=9", FROM 1');
    expect(visitsOf(read(file))["90210/01"].otherTargets).toEqual([
      { name: "FIELD", position: { ra: 90, dec: -0.5 } },
    ]);
  });

  it("warns of a misspelt keyword and a misspelt target", () => {
    const file = proposal
      .replace("Visit_Requirements: AFTER", "Visit_Requirement: AFTER")
      .replace("Target_Name: FIELD\n    Orbit", "Target_Name: FEILD\n    Orbit");
    expect(warningsOf(file)).toEqual([
      'NOT_READ f, line 43: The keyword "Visit_Requirement" is not read. Did you mean "Visit_Requirements"?',
      'NOT_READ f, line 36 (visit 90210/01): The target "FEILD" is not in the list of targets, so its Sun, Moon and roll limits are not applied. Did you mean "FIELD"?',
    ]);
  });

  it("is refused when it ends inside a visit's opening, or before any visit", () => {
    expect(errorsOf(proposal.slice(0, proposal.indexOf("; ON HOLD")))).toEqual([
      "INVALID_FILE f, line 42: The last visit ends before it names a target, so the file was cut off.",
    ]);
    expect(errorsOf(proposal.slice(0, proposal.indexOf("Visits")))).toEqual([
      "INVALID_FILE f: The program has no visits.",
    ]);
  });
});

describe("a listing as STScI prints it", () => {
  const text = sample("proper-motion.pro");

  it("passes over a target's proper motion, even at the top of a page", () => {
    const header = /^TARGET LIST(?:.*\n){5}/m.exec(text)?.[0];
    for (const file of [text, text.replace("   2016.0", `${header}$&`)]) {
      const { target } = visitsOf(read(file))["90001/01"];
      expect(target?.position).toEqual({
        ra: expect.closeTo(77.58542, 5),
        dec: expect.closeTo(40.08507, 5),
      });
      expect(warningsOf(file)).toEqual([]);
    }
  });

  it("suggests the days of its cycle, as a text proposal does", () => {
    const day = (iso: string) => Date.parse(iso) / 86_400_000;
    for (const file of [text, "Cycle: 35\nVisit_Number: 1\nTarget_Name: DARK"]) {
      expect(read(file).likelyHorizon).toEqual({
        firstDay: day("2027-10-01"),
        lastDay: day("2029-03-31"),
      });
    }
  });
});

describe("a program's position", () => {
  const programWith = (position: string) =>
    `Phase2_ID: 7\nTarget_Number: 1\nTarget_Name: A\nPosition: ${position}\nVisit_Number: 1\nNumber_of_Orbits: 1\nExposure_Number: 1\nTarget_Name: A\n`;

  it.each([", EQUINOX=1950", ", B1950", " (B1950)", "\nReference_Frame: FK4"])(
    "is converted where %j follows it",
    (frame) => {
      const { target } = visitsOf(read(programWith(`RA=82.880841D, DEC=21.981809D${frame}`)))[
        "7/01"
      ];
      expect(target?.position).toEqual({
        ra: expect.closeTo(83.6331, 3),
        dec: expect.closeTo(22.0145, 3),
      });
    },
  );

  it("does not end at a decimal comma", () => {
    expect(errorsOf(programWith("RA=6,75H, DEC=10D"))).toEqual([
      expect.stringContaining('"6,75H"'),
    ]);
  });
});

it.each(["Visit_Number: 1\n", "Visit: 1\nVisit Requirements:\n"])(
  "refuses a program that is %j over and over",
  (lines) => {
    expect(errorsOf(lines.repeat(500_001))).toEqual([
      "LIMIT_EXCEEDED f: The program has over 500000 lines.",
    ]);
  },
);
