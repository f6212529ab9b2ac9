import { AngleBetween, MakeTime, RotateVector, Rotation_EQD_EQJ, Vector } from "astronomy-engine";
import { describe, expect, test } from "vitest";
import type { ElementSet } from "../../src/domain/sky/observatory.ts";
import { orbitOf } from "../../src/domain/sky/orbit.ts";
import { HST, HST_EDITIONS } from "../../src/domain/sky/presets/hst.ts";
import { DAY, type Instant } from "../../src/domain/time.ts";
import { RADIAN, skyFrom, vectorOf } from "./direct.ts";

const SETS = HST_EDITIONS[0].elementSets;

function poleAt(sets: readonly ElementSet[], time: Instant): Vector {
  const { x, y, z } = orbitOf(sets)(time).pole;
  return new Vector(x, y, z, MakeTime(new Date(time * 1000)));
}

/** How far some element sets put the node from where another one has it. */
const nodeMiss = (sets: readonly ElementSet[], truth: ElementSet): number =>
  AngleBetween(poleAt(sets, truth.epoch), poleAt([truth], truth.epoch)) /
  Math.sin(truth.inclinationDegrees / RADIAN);

test("at its epoch an element set gives its own pole, precessed to J2000", () => {
  for (const { epoch, nodeDegrees, inclinationDegrees } of SETS) {
    const ofDate = vectorOf({ ra: nodeDegrees - 90, dec: 90 - inclinationDegrees }, epoch);
    const expected = RotateVector(Rotation_EQD_EQJ(ofDate.t), ofDate);
    // Nutation, which the model leaves out, is up to 0.005°.
    expect(AngleBetween(poleAt(SETS, epoch), expected)).toBeLessThan(0.006);
  }
});

test.each([
  [1, 0.3],
  [2, 4],
  [3, 10],
])("element set %i, left out, is met by its neighbours within %d° of node", (index, degrees) => {
  expect(nodeMiss(SETS.toSpliced(index, 1), SETS[index])).toBeLessThan(degrees);
});

test.each([
  [1, 3.5],
  [2, 3.5],
  [3, 36],
  [4, 63],
])("element set %i is met by the one before it alone within %d° of node", (index, degrees) => {
  expect(nodeMiss([SETS[index - 1]], SETS[index])).toBeLessThan(degrees);
});

test("the orbit never jumps, whatever the order of its element sets", () => {
  const shuffled = [...SETS.toReversed(), SETS[2]];
  for (let time = SETS[0].epoch - 9 * DAY; time < SETS[4].epoch + 9 * DAY; time += DAY) {
    const step = AngleBetween(poleAt(shuffled, time), poleAt(SETS, time + DAY));
    expect(step).toBeGreaterThan(3.1);
    expect(step).toBeLessThan(3.3);
  }
});

test("drag puts the node back with the square of the time, and only past the last set", () => {
  const [earlier, last] = [SETS[3], SETS[4]];
  const lagAfter = (days: number, sets = [earlier, last]) => {
    const [steady, dragged] = [undefined, HST.drag].map(
      (drag) => orbitOf(sets, drag)(last.epoch + days * DAY).node,
    );
    return ((steady - dragged) * RADIAN + 360) % 360;
  };
  const rise = (15.31895 - 15.18617) / ((last.epoch - earlier.epoch) / DAY);
  expect(lagAfter(-50)).toBe(0);
  expect(lagAfter(365)).toBeCloseTo(0.5 * 1.033 * rise * 365 ** 2, 0);
  // A set of a month before is too near to give a rate.
  const near = { ...last, epoch: last.epoch - 30 * DAY, revolutionsPerDay: 15 };
  expect(lagAfter(365, [near, last])).toBe(0);
  expect(lagAfter(365, [earlier, near, last])).toBe(lagAfter(365));
});

describe("the warning of a distant element set", () => {
  test("is absent within two years of one", () => {
    expect(skyFrom("2016-01-01", "2028-10-01").elementSetWarning()).toBeUndefined();
  });

  test("names the furthest day", () => {
    expect(skyFrom("2027-01-01", "2029-12-31").elementSetWarning()).toBe(
      "31 Dec 2029 is 3.2 years from the nearest element set of the orbit, so orbital visibility, CVZ and the star trackers may close the wrong days until a nearer TLE is supplied.",
    );
  });

  test("sees a gap in the middle of the days", () => {
    const observatory = { ...HST, elementSets: [SETS[0], SETS[4]] };
    expect(skyFrom("2018-01-01", "2026-01-01", observatory).elementSetWarning()).toMatch(
      /Apr 2022 is 4\.4 years|May 2022 is 4\.4 years/,
    );
  });
});
