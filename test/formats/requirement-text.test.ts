import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  kindOf,
  printRequirement,
  type Requirement,
} from "../../src/domain/constraints/requirement.ts";
import { LIMITS } from "../../src/domain/limits.ts";
import { CALENDAR, endOfDay, MAX_DURATION } from "../../src/domain/time.ts";
import { checkRequirements } from "../../src/formats/requirements/check.ts";
import { parseRequirements } from "../../src/formats/requirements/read.ts";
import { accepted, refusals } from "./reading.ts";

const reprinted = (text: string, known?: string[]) =>
  accepted(parseRequirements(text, known && new Set(known)))
    .map(printRequirement)
    .join("; ");

describe("requirement text", () => {
  it("gives whole seconds and thousandths of a degree", () => {
    expect(
      accepted(parseRequirements("after 6 by 1.5 orbits to 2d; orient 0.25 to 360d;")),
    ).toEqual([
      { kind: "afterVisit", visit: "06", by: { min: 8640, max: 172_800 } },
      { kind: "orient", from: 250, to: 360_000 },
    ]);
  });

  it.each([
    ["AFTER 7D BY 7D TO 8 D", "AFTER 7D BY 7D TO 8D"],
    ["AFTER BY BY 1H TO 2H", "AFTER BY BY 1H TO 2H"],
    ["SAME ORIENT AS AS", "SAME ORIENT AS AS"],
    ["ORIENT 1D TO 2D FROM TO", "ORIENT 1D TO 2D FROM TO"],
    ["GROUP 1E1,TO WITHIN 1E1D", "GROUP 1E1,TO WITHIN 10D"],
    ["AFTER 01", "AFTER 01"],
    ["AFTER 01 Aug 2027", "AFTER 01-AUG-2027"],
    ["AFTER Aug 1, 2027", "AFTER 01-AUG-2027"],
    ["ORIENT −5° TO +5° FROM nominal", "ORIENT -5D TO 5D FROM NOMINAL"],
    ["PERIOD 36 H ZERO-PHASE HJD2457000.5", "PERIOD 1.5D AND ZERO-PHASE (HJD) 2457000.5"],
    ["guiding  tolerance 0.1 arcsec", "GUIDING TOLERANCE 0.1 ARCSEC"],
    ["SEQ 0Y-11 WITHIN 1D", "SEQ 0Y,0Z,10,11 WITHIN 1D"],
  ])("reads %s", (text, printed) => {
    expect(reprinted(text)).toBe(printed);
  });

  it("takes only the proposal's visits from a range", () => {
    const few = ["08", "09", "0B", "10", "11", "12"];
    expect(reprinted("GROUP 08-11 WITHIN 1D", few)).toBe("GROUP 08,09,0B,10,11 WITHIN 1D");
    expect(reprinted("GROUP 08-0B WITHIN 1D", few)).toBe("GROUP 08,09,0B WITHIN 1D");
  });

  const opening = "expected a requirement such as BETWEEN, AFTER or ORIENT, but found";
  const closing = "expected the end of the requirement, but found";

  it.each([
    ["BETWEN 2027.100 AND 2027.200", `1: ${opening} "BETWEN". Did you mean "BETWEEN"?`],
    ["SAME ORIENTE AS 01", `1: ${opening} "SAME". Did you mean "SAME ORIENT"?`],
    [
      "Visit2 AFTER 1",
      `1: ${opening} "Visit2". Leave out the name of the visit that it applies to.`,
    ],
    ["AFTER 01 BY 5D T0 9D", '16: expected TO, but found "T0". Did you mean "TO"?'],
    ["AFTER 01 BY 5 TO 9", "19: expected a unit (D, H, M, S or ORBITS), but it ends there."],
    ["AFTER 01 BY -5D TO 9D", "13: a duration cannot be negative."],
    ["GROUP 1,2 WITHIN 1e9D", "18: a duration is at most a century."],
    ["GROUP 05-01 WITHIN 1D", "7: the range 05-01 runs backward."],
    ["GROUP 01-ZZZZZZZZ WITHIN 1D", `7: a list holds at most ${LIMITS.visitsInLinkSet} visits.`],
    ["ORIENT 10D TO 361D", "15: an angle is at most 360°."],
    ["ORIENT 1 TO 2 FORM 01", `15: ${closing} "FORM". Did you mean "FROM"?`],
    ["PCS MODE FINE AFTER 01", `15: ${closing} "AFTER". Put ";" between requirements.`],
  ])("cannot read %s", (text, reason) => {
    expect(refusals(parseRequirements(text))).toEqual([
      `INVALID_REQUIREMENT "${text}" cannot be read at column ${reason}`,
    ]);
  });

  it("gives every error at once", () => {
    expect(refusals(parseRequirements("CVZ; BEFORE 2025.366; PHASE 0 TO 2"))).toEqual([
      'INVALID_DATE "CVZ; BEFORE 2025.366; PHASE 0 TO 2" cannot be read at column 13: "2025.366" is not a date: 2025 has days 1 to 365.',
      'INVALID_REQUIREMENT "PHASE 0 TO 2" makes no sense: a phase runs from 0 to 1.',
    ]);
  });

  it("refuses a text with no requirement", () => {
    expect(refusals(parseRequirements(" ; "))).toEqual([
      'INVALID_REQUIREMENT " ; " holds no requirement.',
    ]);
  });

  it("reads back whatever it prints", () => {
    const whole = (min: number, max: number) => fc.integer({ min, max });
    const real = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const time = whole(0, endOfDay(CALENDAR.lastDay));
    const within = fc.oneof(
      whole(0, MAX_DURATION),
      whole(0, 9999).map((hours) => hours * 3600),
    );
    const visit = fc.oneof(
      fc.constantFrom("7D", "AS", "BY", "TO", "ON", "AND", "FOR", "FROM", "WITHIN", "1E5", "MAY"),
      fc.stringMatching(/^[0-9A-Z]{2,4}$/),
    );
    const visits = fc.uniqueArray(visit);
    const angle = fc.oneof(whole(-180_000, 360_000), fc.constantFrom(0, 360_000));
    const range = { from: angle, to: angle };
    const shapes = {
      between: [{ start: time, end: time }],
      afterDate: [{ time }],
      beforeDate: [{ time }],
      afterVisit: [{ visit }, { visit, by: fc.record({ min: within, max: within }) }],
      group: [{ visits, within }],
      sequence: [{ visits, within }],
      orient: [range],
      orientFromVisit: [{ visit, ...range }],
      orientFromNominal: [range],
      sameOrient: [{ visit }],
      period: [{ days: real(0.007, 36_525), zeroPhaseHjd: real(2e6, 3e6) }],
      phase: [{ from: real(0, 1), to: real(0, 1) }],
      cvz: [{}],
      onHold: [{ visits }],
      note: [{ text: fc.constantFrom("SCHED 100", "NOTRACK", "DROP TO GYRO IF NECESSARY") }],
    } satisfies Record<Requirement["kind"], object[]>;
    const requirement = fc
      .oneof(
        ...Object.entries(shapes).flatMap(([kind, forms]) =>
          forms.map((form) => fc.record({ kind: fc.constant(kind), ...form })),
        ),
      )
      .map((value) => value as Requirement)
      .filter((value) => !kindOf(value).fault?.(value));
    const survives = fc.property(fc.array(requirement, { minLength: 1, maxLength: 4 }), (list) => {
      expect(accepted(parseRequirements(list.map(printRequirement).join("; ")))).toEqual(list);
    });
    fc.assert(survives, { seed: 1, numRuns: 1500 });
  });
});

describe("requirements on a visit", () => {
  const faults = (text: string, hasTarget = true) =>
    checkRequirements(
      { number: "01", hasTarget, requirements: accepted(parseRequirements(text)) },
      new Set(["01", "02", "7D"]),
    ).map(({ code, message }) => `${code} ${message}`);

  it("passes a group that lists the visit itself", () => {
    expect(faults("GROUP 01,02 WITHIN 1D; AFTER 7D; CVZ")).toEqual([]);
  });

  it("refuses unknown visits, links to itself, and what lacks its other half", () => {
    expect(faults("AFTER 7E; SAME ORIENT AS 1; PHASE 0 TO 0.5; CVZ", false)).toEqual([
      'UNKNOWN_VISIT "AFTER 7E" names visit 7E, which the proposal does not have. Did you mean "7D"?',
      'INVALID_REQUIREMENT "SAME ORIENT AS 01" links visit 01 to itself.',
      'INVALID_REQUIREMENT "PHASE 0 TO 0.5" needs one PERIOD on the visit, which has none.',
      'INVALID_REQUIREMENT "CVZ" needs a target, and the visit has none.',
    ]);
  });

  it("refuses a PHASE with two periods", () => {
    const periods = "PERIOD 1D ZERO-PHASE 2457000; PERIOD 2D ZERO-PHASE 2457000";
    expect(faults(`${periods}; PHASE 0 TO 0.5`)).toEqual([
      'INVALID_REQUIREMENT "PHASE 0 TO 0.5" needs one PERIOD on the visit, which has 2.',
    ]);
  });
});

describe("ephemerides and sequences, as papers write them", () => {
  const zero = (text: string) => `PERIOD 2D AND ZERO-PHASE ${text}`;

  it.each([
    ["PHASE -0.05 TO 0.05", "PHASE 0.95 TO 0.05"],
    ["PHASE 0.95 TO 1.05", "PHASE 0.95 TO 0.05"],
    ["PHASE -0.3 TO -0.1", "PHASE 0.7 TO 0.9"],
    ["PHASE -0.5 TO 0.5", "PHASE 0 TO 1"],
    // 69.184 seconds are 0.0008007 days.
    [zero("(BJD) 2461000.5"), zero("(HJD) 2461000.4991993")],
    [zero("BJD_TDB 2461000.5"), zero("(HJD) 2461000.4991993")],
    [zero("2461000.5 BJD(TDB)"), zero("(HJD) 2461000.4991993")],
    [zero("(BTJD) 4000.5"), zero("(HJD) 2461000.4991993")],
    [zero("BJD_UTC 2461000.5"), zero("(HJD) 2461000.5")],
    [zero("HMJD 61000"), zero("(HJD) 2461000.5")],
  ])("%s is %s", (text, printed) => {
    expect(accepted(parseRequirements(text)).map(printRequirement)).toEqual([printed]);
  });

  it.each([
    ["PHASE 0.05 TO -0.05", "a phase runs from 0 to 1"],
    ["PHASE 10 TO 20", "a phase runs from 0 to 1"],
    [zero("(JD) 2461000.5"), "Give HJD or BJD"],
    ["GROUP 01-03", "expected WITHIN"],
  ])("%s is refused", (text, reason) => {
    expect(refusals(parseRequirements(text))).toEqual([expect.stringContaining(reason)]);
  });

  it("takes a SEQ with no WITHIN for the longest that there can be", () => {
    expect(accepted(parseRequirements("SEQ 01-03"))).toEqual(
      accepted(parseRequirements("SEQ 1,2,3 WITHIN 36525D")),
    );
  });
});
