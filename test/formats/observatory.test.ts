import { describe, expect, it } from "vitest";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { writeObservatory } from "../../src/formats/plan-file/observatory.ts";
import { readObservatory } from "../../src/formats/plan-file/parts.ts";
import { accepted, at, on, refusals } from "./reading.ts";

const OTHER = { ...HST, name: "other", moonLimitDegrees: 20 };

describe("an observatory in a file", () => {
  it("is a preset's name where it can be", () => {
    expect(accepted(readObservatory("HST", OTHER))).toEqual(HST);
    expect(writeObservatory(structuredClone(HST))).toBe("hst");
  });

  it("is laid over the base, down to single limb limits", () => {
    const value = {
      sunLimits: [{ from: "01-JAN-2027", degrees: 45 }],
      limbLimits: { lowSky: { litDegrees: 50 } },
    };
    expect(accepted(readObservatory(value, OTHER))).toEqual({
      ...OTHER,
      sunLimits: [{ from: on("2027-01-01"), degrees: 45 }],
      limbLimits: { ...HST.limbLimits, lowSky: { litDegrees: 50, darkDegrees: 6 } },
    });
  });

  it("adds a TLE to the element sets", () => {
    const signed = (line: string) =>
      line + ([...line].reduce((sum, c) => sum + (c === "-" ? 1 : Number(c) || 0), 0) % 10);
    const lines = [
      "1 20580U 90037B   28001.50000000  .00000000  00000-0  00000-0 0  999",
      "2 20580  28.4700 100.0000 0002000  10.0000  20.0000 15.35000000    1",
    ].map(signed);
    const added = {
      epoch: at("2028-01-01T12:00:00Z"),
      inclinationDegrees: 28.47,
      nodeDegrees: 100,
      revolutionsPerDay: 15.35,
    };
    const { elementSets } = accepted(readObservatory({ tles: [lines, lines.join("\n")] }, HST));
    expect(elementSets).toEqual([...HST.elementSets, added]);
  });

  it("reads back from JSON over any base", () => {
    const written = JSON.parse(JSON.stringify(writeObservatory(OTHER)));
    expect(written.sunLimits[1]).toEqual({ from: "2004-01-01", degrees: 60.3 });
    const base = { ...HST, darkLimbDegrees: 1, elementSets: HST.elementSets.slice(1) };
    expect(accepted(readObservatory(written, base))).toEqual(OTHER);
  });

  const limit = (from: string) => ({ from, degrees: 50 });

  it.each([
    ["hts", ': Expected "hst" or "jwst" or "roman", but found "hts". Did you mean "hst"?'],
    [{ sunLimit: [] }, ': The key "sunLimit" is not known. Did you mean "sunLimits"?'],
    [{ sunLimits: [] }, ".sunLimits: It needs at least one entry."],
    [
      { sunLimits: [{ from: "2027-01-01" }] },
      ".sunLimits[0].degrees: Expected a number from 0 to 180, but it is missing.",
    ],
    [
      { sunLimits: [limit("2027-01-01"), limit("2026-01-01")] },
      ".sunLimits: The days must be in rising order.",
    ],
    [{ tles: ["1 20580U"] }, '.tles[0]: Expected the two lines of a TLE, but found "1 20580U".'],
  ])("refuses %j", (value, message) => {
    expect(refusals(readObservatory(value, HST))).toEqual([`INVALID_INPUT observatory${message}`]);
  });
});
