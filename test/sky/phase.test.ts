import { C_AUDAY } from "astronomy-engine";
import { expect, test } from "vitest";
import { spanOfDays } from "../../src/domain/intervals.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import type { Position } from "../../src/domain/sky/target.ts";
import { DAY, HOUR, type Instant } from "../../src/domain/time.ts";
import {
  at,
  degreesBetween,
  PLANETS,
  RADIAN,
  randomTargets,
  skyFrom as skyWith,
  vectorOf,
} from "./direct.ts";

const skyFrom = (first: string, last: string) =>
  skyWith(first, last, { ...HST, phaseLeadSeconds: 0 });

const julian = (time: Instant): number => time / DAY + 2_440_587.5;
const DAILY = { days: 1, zeroPhaseHjd: julian(at("1990-01-01")) };

const hjdOf = (position: Position, time: Instant): number =>
  julian(time) -
  (vectorOf("SUN", time).Length() * Math.cos(degreesBetween(position, "SUN", time) / RADIAN)) /
    C_AUDAY;

test.each([
  ["2027-03-21", 497],
  ["2027-09-23", -501],
])("at RA 180, Dec 0 on %s, HJD minus JD is %i s", (date, seconds) => {
  const [{ start }] = skyFrom(date, date).inPhase({ ra: 180, dec: 0 }, DAILY, {
    from: 0.5,
    to: 0.6,
  });
  expect(at(date) + 12 * HOUR - start).toBe(seconds);
});

test("with no position there is no correction, and a range may pass through 0", () => {
  expect(
    skyFrom("2027-03-21", "2027-03-22").inPhase(undefined, DAILY, { from: 0.75, to: 0.25 }),
  ).toEqual([
    { start: at("2027-03-21T00:00:00Z"), end: at("2027-03-21T06:00:00Z") },
    { start: at("2027-03-21T18:00:00Z"), end: at("2027-03-22T06:00:00Z") },
    { start: at("2027-03-22T18:00:00Z"), end: at("2027-03-22T23:59:59Z") },
  ]);
});

test("0 to 1 is every time, and a range of no width is one second", () => {
  const sky = skyFrom("2027-03-21", "2027-03-21");
  const noon = at("2027-03-21T12:00:00Z");
  expect(sky.inPhase({ ra: 5, dec: 5 }, DAILY, { from: 0, to: 1 })).toEqual([spanOfDays(sky.days)]);
  expect(sky.inPhase(undefined, DAILY, { from: 0.5, to: 0.5 })).toEqual([
    { start: noon, end: noon },
  ]);
});

test("every edge is the nearest second to the direct one, and no cycle is missed", () => {
  const sky = skyFrom("2027-01-01", "2027-12-31");
  const ephemeris = { days: 3.52474859, zeroPhaseHjd: 2_452_826.628521 };
  for (const position of [...randomTargets(10, 3), PLANETS[2]]) {
    const cyclesAt = (time: Instant) =>
      (hjdOf(position, time) - ephemeris.zeroPhaseHjd) / ephemeris.days;
    const whole = sky.inPhase(position, ephemeris, { from: 0.98, to: 0.03 }).slice(1, -1);
    const first = Math.round(cyclesAt(whole[0].start));
    expect(whole.length).toBeGreaterThan(100);
    whole.forEach(({ start, end }, i) => {
      for (const miss of [cyclesAt(start) + 0.02, cyclesAt(end) - 0.03]) {
        expect(Math.abs(miss - first - i) * ephemeris.days * DAY).toBeLessThan(0.51);
      }
    });
  }
});

test("a short period with an epoch long past costs only the days asked for", () => {
  // Stepping from this epoch would take 350 million cycles.
  const ephemeris = { days: 1 / 144, zeroPhaseHjd: 0.5 };
  const times = skyFrom("2027-01-01", "2027-01-02").inPhase({ ra: 270, dec: 66.56 }, ephemeris, {
    from: 0.4,
    to: 0.5,
  });
  expect(times).toHaveLength(288);
  expect(times[0]).toEqual({ start: at("2027-01-01T00:04:00Z"), end: at("2027-01-01T00:05:00Z") });
});

test("a period far longer than the days gives all of them or none", () => {
  const sky = skyFrom("2027-01-01", "2027-01-10");
  const ephemeris = { days: 10_000, zeroPhaseHjd: julian(at("2027-01-01")) - 2500 };
  const inPhase = (from: number, to: number) =>
    sky.inPhase({ ra: 10, dec: 10 }, ephemeris, { from, to });
  expect(inPhase(0.2, 0.3)).toEqual([spanOfDays(sky.days)]);
  expect(inPhase(0.3, 0.2)).toEqual([]);
});

test("the preset opens each window 7 minutes early, also one that opens just after the days", () => {
  const inPhase = (from: number, to: number) =>
    skyWith("2027-03-21", "2027-03-21").inPhase(undefined, DAILY, { from, to });
  expect(inPhase(0.5, 0.75)).toEqual([
    { start: at("2027-03-21T11:53:00Z"), end: at("2027-03-21T18:00:00Z") },
  ]);
  expect(inPhase(0, 0.25).at(-1)).toEqual({
    start: at("2027-03-21T23:53:00Z"),
    end: at("2027-03-21T23:59:59Z"),
  });
});
