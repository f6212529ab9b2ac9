import { expect, test } from "vitest";
import { orbitOf } from "../../src/domain/sky/orbit.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { noonOf } from "../../src/domain/sky/track.ts";
import { dot, toward } from "../../src/domain/sky/vector.ts";
import { on, RADIAN, randomTargets, skyFrom } from "./direct.ts";

const NEEDS = { pcsTime: 360, siVisUtilization: 2700, pcsVisibility: 3060 };

function countsOf(dec: number, { needs = NEEDS, model = 5, observatory = HST } = {}) {
  const usable = skyFrom("2027-01-01", "2027-12-31", observatory).usableOrbits(
    { ra: 80, dec },
    needs,
    model,
  );
  return Array.from({ length: 365 }, (_, i) => usable.on(on("2027-01-01") + i));
}
const mean = (counts: number[]) => counts.reduce((a, b) => a + b) / counts.length;

test("the count rises and falls once in each turn of the node", () => {
  const north = countsOf(30);
  const missAfter = (days: number) => mean(north.slice(days).map((n, i) => Math.abs(n - north[i])));
  expect(missAfter(53)).toBeLessThan(missAfter(27) / 4);
});

test("a shorter need and a smaller contour leave more orbits", () => {
  const short = { ...NEEDS, siVisUtilization: 600 };
  expect(mean(countsOf(0, { needs: short }))).toBeGreaterThan(mean(countsOf(0)) + 1);
  expect(mean(countsOf(0, { model: 2 }))).toBeGreaterThan(mean(countsOf(0)));
  expect(countsOf(0, { model: 99 })).toEqual(countsOf(0));
});

test("a contour that the orbit never meets leaves all 15", () => {
  const points = [
    { latitude: -40, longitude: -90 },
    { latitude: -40, longitude: 0 },
  ];
  const anomaly = { ...HST.anomaly, contours: [{ models: [5], points }] };
  expect(new Set(countsOf(0, { observatory: { ...HST, anomaly } }))).toEqual(new Set([15]));
});

test("the count is within one of a flight over the ground, step by step", () => {
  // A box, so that the test needs no polygon.
  const points = [
    { latitude: -10, longitude: -80 },
    { latitude: -10, longitude: 20 },
  ];
  const anomaly = { contours: [{ models: [5], points }], usualModel: 5, orbitsLost: 0 };
  const sky = skyFrom("2027-01-01", "2027-03-01", { ...HST, anomaly });
  for (const [i, position] of randomTargets(20, 2).entries()) {
    const day = on("2027-01-01") + 3 * i;
    const { node, dip, secondsPerRadian } = orbitOf(HST.elementSets, HST.drag)(noonOf(day));
    const [ra, dec, tilt] = [position.ra, position.dec, 28.47].map((angle) => angle / RADIAN);
    const target = toward(ra - node, dec);
    let [fitting, orbits, clear, longest, seen] = [0, 0, 0, 0, 0];
    const period = 2 * Math.PI * secondsPerRadian;
    const lowest =
      Math.atan2(target.y * Math.cos(tilt) + target.z * Math.sin(tilt), target.x) + Math.PI;
    for (let time = 0; orbits < 600; time += 20) {
      const place = lowest + time / secondsPerRadian;
      const up = {
        x: Math.cos(place),
        y: Math.sin(place) * Math.cos(tilt),
        z: Math.sin(place) * Math.sin(tilt),
      };
      const longitude = (Math.atan2(up.y, up.x) * RADIAN - (time * 367.6) / 86_400 + 36_080) % 360;
      const isSeen = Math.asin(dot(up, target)) + dip > 6 / RADIAN;
      clear = isSeen && !(Math.asin(up.z) * RADIAN < -10 && longitude < 100) ? clear + 20 : 0;
      [longest, seen] = [Math.max(longest, clear), seen + (isSeen ? 20 : 0)];
      if (time < (orbits + 1) * period) continue;
      [fitting, orbits, longest, seen] = [
        fitting + Number(longest >= Math.min(3060, seen)),
        orbits + 1,
        0,
        0,
      ];
      clear = 0;
    }
    const count = sky.usableOrbits(position, NEEDS).on(day);
    expect(Math.abs(count - ((fitting / orbits) * 86_400) / period), `${i}`).toBeLessThan(1);
  }
});
