import { expect, test } from "vitest";
import { closedSky, fractionOf } from "../../bench/accuracy-today.ts";
import { arcsOf, hasAngle, rangesOf, wrap } from "../../src/domain/angles.ts";
import { orbitOf } from "../../src/domain/sky/orbit.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { noonOf } from "../../src/domain/sky/track.ts";
import { cross, dot, type Vector } from "../../src/domain/sky/vector.ts";
import { Pass } from "../../src/domain/sky/visibility.ts";
import { on, RADIAN, randomTargets, skyFrom, vectorOf } from "./direct.ts";

test.each([
  ["2024-08-15", [[242.3, 272.3]]],
  ["2024-10-15", [[292.1, 341.6]]],
  ["2025-04-25", [[146.2, 156.2]]],
  ["2025-02-10", []],
  ["2025-05-18", []],
])("on %s the open rolls are SPIKE's, %j", (date, ranges) => {
  const open = skyFrom(date, date).trackedRoll({ ra: 59.3567, dec: -46.1854 }).open(on(date));
  const tenths = rangesOf(open).map(({ from, to }) =>
    [from, to].map((a) => Math.round(a / 100) / 10),
  );
  expect(tenths).toEqual(ranges);
});

test.each([
  ["2005-08-28", false],
  ["2005-08-29", true],
  ["2009-05-11", true],
  ["2009-05-12", false],
  ["2024-06-13", false],
  ["2024-06-14", true],
])("on %s it is %s that they are needed", (date, needed) => {
  expect(skyFrom(date, date).trackedRoll({ ra: 0, dec: 0 }) !== undefined).toBe(needed);
});

test("with the Sun they close 55% to 65% of the sky in 2027", () => {
  expect(Math.abs(fractionOf(closedSky()) - 0.6)).toBeLessThan(0.05);
});

test("the poles and the anti-Sun give angles, and no NaN", () => {
  const sky = skyFrom("2027-01-01", "2027-12-31");
  for (const position of [
    { ra: 0, dec: 90 },
    { ra: 10, dec: -90 },
    { ra: 180, dec: 0 },
  ]) {
    const tracked = sky.trackedRoll(position);
    const ends = Array.from({ length: 365 }, (_, i) => tracked.open(on("2027-01-01") + i)).flat();
    expect(ends.length).toBeGreaterThan(100);
    expect(ends.every(Number.isInteger)).toBe(true);
  }
});

const sum = (...terms: [number, Vector][]) =>
  Object.fromEntries(
    ["x", "y", "z"].map((axis) => [axis, terms.reduce((all, [k, v]) => all + k * v[axis], 0)]),
  ) as Vector;
const unit = (v: Vector) => sum([1 / Math.sqrt(dot(v, v)), v]);
const degreesApart = (a: Vector, b: Vector) => Math.acos(dot(unit(a), unit(b))) * RADIAN;

/** Flies two orbits in steps of 5 s. `slack` makes each demand that much harder. */
function isOpenInFlight(position, day: number, orient: number, slack: number): boolean {
  const [target, sun, moon] = [position, "SUN", "MOON"].map((s) => unit(vectorOf(s, noonOf(day))));
  const orbit = orbitOf(HST.elementSets, HST.drag)(noonOf(day));
  const east = unit(cross({ x: 0, y: 0, z: 1 }, target));
  const angle = (orient / 1000 - 180) / RADIAN;
  const v3 = sum([Math.cos(angle), cross(target, east)], [Math.sin(angle), east]);
  const trackers = HST.starTrackers.directions
    .map((d) => sum([d.v1, target], [d.v2, cross(v3, target)], [d.v3, v3]))
    .filter((t) => degreesApart(t, sun) >= 47.7 && degreesApart(t, moon) >= 26.5);
  const ahead = unit(cross(orbit.pole, target));
  const peak = cross(ahead, orbit.pole);
  const isClear = (tracker: Vector, seconds: number) => {
    const place = seconds / orbit.secondsPerRadian;
    const up = sum([Math.cos(place), peak], [Math.sin(place), ahead]);
    return 90 + orbit.dip * RADIAN - degreesApart(tracker, up) >= 41.375;
  };
  const pass = new Pass(HST, orbit, target, sun);
  const [rise, set] = [pass.guidedRise(), pass.guidedSetting()].map(
    (p) => p * orbit.secondsPerRadian,
  );
  return trackers.some((first) => {
    let [alone, best] = [0, 0];
    const together = trackers.map(() => 0);
    for (let time = rise - 6000; time <= Math.max(rise, set - 3005); time += 5) {
      alone = isClear(first, time) ? alone + 5 : 0;
      for (const [i, second] of trackers.entries())
        together[i] = alone && second !== first && isClear(second, time) ? together[i] + 5 : 0;
      best = alone ? Math.max(best, ...together) : 0;
      const holds = alone >= 1100 + slack && isClear(first, time + 100 + slack);
      if (time >= rise - 1 && holds && best >= 300 + slack) return true;
    }
    return false;
  });
}

test("a roll is open just when a step-by-step flight finds the trackers clear", () => {
  const verdicts = [];
  for (const [i, position] of randomTargets(60, 5).entries()) {
    const day = on("2027-01-01") + 6 * i;
    const sky = skyFrom("2027-01-01", "2027-12-31");
    const tracked = sky.trackedRoll(position);
    const hasOpen = tracked.hasOpen(day);
    expect(tracked.open(day).length > 0).toBe(hasOpen);
    const [{ from, to }] = arcsOf(sky.roll(position).legal(day));
    for (const orient of [from, from + 5000, to].map(wrap)) {
      const isOpen = hasAngle(tracked.open(day), orient);
      expect(isOpenInFlight(position, day, orient, isOpen ? -15 : 15), `${i}`).toBe(isOpen);
      verdicts.push(isOpen);
    }
  }
  expect(new Set(verdicts).size).toBe(2);
});
