import AdmZip from "adm-zip";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { printRequirement, requirement } from "../../src/domain/constraints/requirement.ts";
import { dayRange } from "../../src/domain/quantities.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { position } from "../../src/domain/sky/target.ts";
import { execution, visitDetails } from "../../src/domain/visit.ts";
import { writeObservatory } from "../../src/formats/plan-file/observatory.ts";
import { readObservatory, readProposal } from "../../src/formats/plan-file/parts.ts";
import { parseRequirements } from "../../src/formats/requirements/read.ts";
import { parsePosition } from "../../src/formats/shared/values/coordinates.ts";
import { parseInstant } from "../../src/formats/shared/values/dates.ts";
import { accepted, SAMPLES, sample, sampleBytes, tryToRead, zipOf } from "./reading.ts";

const RUNS = { seed: 1, numRuns: Number(process.env.PROPERTY_CASES ?? 300) };

const scrap = fc.oneof(
  fc.constantFrom(..."\n\t\f \"',;:|<>&{}[]/-=!#.09", "", "1e999", "-1", "null", "__proto__"),
  fc.string({ unit: "binary", maxLength: 3 }),
);

/** A text with a few stretches replaced by scraps, or by other stretches of itself. */
function damaged(text: string) {
  const spot = fc.noBias(fc.nat(text.length));
  const stretch = fc.tuple(spot, fc.nat(200)).map(([from, size]) => text.slice(from, from + size));
  return fc
    .array(fc.tuple(spot, fc.nat(6), fc.oneof(scrap, stretch)), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text),
    );
}

/** A JSON value with one of its parts replaced by any other. */
function mangled(value: unknown): fc.Arbitrary<unknown> {
  const junk = fc.jsonValue({ maxDepth: 1 });
  if (typeof value !== "object" || value === null || Object.keys(value).length === 0) return junk;
  const deeper = fc
    .constantFrom(...Object.entries(value))
    .chain(([key, inner]) =>
      mangled(inner).map((part) => Object.assign(structuredClone(value), { [key]: part })),
    );
  return fc.oneof({ arbitrary: deeper, weight: 6 }, { arbitrary: junk, weight: 1 });
}

/** Either it is refused with a place, or all that it gives can be stored in events. */
function expectSoundReading(content: string | Uint8Array) {
  const result = tryToRead(content, { useSpikeWindows: true });
  if (!result.ok) {
    expect(result.errors.length).toBeGreaterThan(0);
    for (const { message } of result.errors) expect(message).toMatch(/^f[,:].*[.?]$/s);
    return;
  }
  const { proposals, reports, likelyHorizon } = result.value;
  for (const visit of proposals.flatMap(({ visits }) => visits)) {
    visitDetails.parse(visit.details);
    requirement.array().parse(visit.requirements);
  }
  for (const report of reports) execution.optional().parse(report.execution);
  dayRange.optional().parse(likelyHorizon);
}

const TEXTS = [...SAMPLES, "skycoord.ecsv", "times.ecsv", "spaced.txt", "statuses.csv"];

describe("fuzzing", () => {
  it.each([...TEXTS, "proper-motion.pro", "phase-one-period.apt"])("damaged %s", (name) => {
    accepted(tryToRead(sample(name)));
    fc.assert(fc.property(damaged(sample(name)), expectSoundReading), RUNS);
  });

  it("workbooks, damaged within their parts or in the zip around them", () => {
    const book = sampleBytes("workbook.xlsx");
    const parts = Object.fromEntries(
      new AdmZip(book).getEntries().map((entry) => [entry.entryName, entry.getData().toString()]),
    );
    const within = Object.keys(parts)
      .filter((path) => !/theme|docProps/.test(path))
      .map((path) => damaged(parts[path]).map((text) => zipOf({ ...parts, [path]: text })));
    const around = fc
      .tuple(fc.noBias(fc.nat(book.length - 1)), fc.nat(255))
      .map(([at, byte]) => book.with(at, byte));
    const runs = { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 3) };
    fc.assert(fc.property(fc.oneof(around, ...within), expectSoundReading), runs);
  });

  it("any bytes", () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), expectSoundReading), RUNS);
  });

  it("plan files with values of the wrong kind", () => {
    const plan = JSON.parse(sample("plan.json"));
    const files = mangled(plan).map((value) => JSON.stringify(value));
    fc.assert(fc.property(files, expectSoundReading), RUNS);
    const values = fc.oneof(
      mangled(plan.proposals[0]),
      mangled(writeObservatory({ ...HST, name: "x" })),
    );
    const answers = fc.property(values, (value) =>
      [readProposal(value, "p"), readObservatory(value, HST)].every(
        (r) => r.ok || r.errors.length > 0,
      ),
    );
    fc.assert(answers, RUNS);
  });

  it("requirements, which print and read back whenever they are accepted", () => {
    const clauses = [
      "BETWEEN 01-SEP-2027:04:00:00 AND 2027.300",
      "AFTER Visit1 by 5 to 10 Days",
      "SEQ 01,03-05 WITHIN 2 ORBITS",
      "ORIENT -10deg. TO 20 D FROM 7D",
      "PERIOD 1.5D AND ZERO-PHASE (HJD) 2457000.5; PHASE 0.9 TO 0.1",
      "ON HOLD FOR 02; PCS MODE FINE",
    ];
    const survives = fc.property(fc.oneof(...clauses.map(damaged)), (text) => {
      const parsed = parseRequirements(text);
      if (!parsed.ok) return;
      const printed = requirement.array().parse(parsed.value).map(printRequirement).join(";");
      expect(accepted(parseRequirements(printed))).toEqual(parsed.value);
    });
    fc.assert(survives, { ...RUNS, numRuns: 3000 });
  });

  it("dates and coordinates", () => {
    const dates = ["2027-08-05T16:30:00.5+01:00", "Aug 5, 2027 4:30 PM", "2027.217:16:30:00"];
    const isWhole = fc.property(fc.oneof(...dates.map(damaged)), (text) => {
      const time = parseInstant(text);
      return !time.ok || (Number.isInteger(time.value) && time.value >= 0);
    });
    fc.assert(isWhole, { ...RUNS, numRuns: 2000 });
    const isOnSky = fc.property(damaged("21H54M53.43S"), damaged("-30 29 18.88"), (ra, dec) => {
      const found = parsePosition(ra, dec);
      return !found.ok || position.safeParse(found.value).success;
    });
    fc.assert(isOnSky, { ...RUNS, numRuns: 2000 });
  });

  // A pattern that backtracks takes minutes on these, and so runs into the test's time limit.
  it.each(TEXTS)("long runs of one character in %s", (name) => {
    const text = sample(name);
    const runs = fc.tuple(fc.noBias(fc.nat(text.length)), fc.constantFrom(..." 1a-,\n\t"));
    const files = runs.map(
      ([at, mark]) => text.slice(0, at) + mark.repeat(100_000) + text.slice(at),
    );
    fc.assert(fc.property(files, expectSoundReading), { ...RUNS, numRuns: 12 });
  });
});
