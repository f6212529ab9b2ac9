import { expect, test } from "vitest";
import { contains, countDays, subtract } from "../../src/domain/intervals.ts";
import type { LimbLimit } from "../../src/domain/sky/observatory.ts";
import { orbitOf } from "../../src/domain/sky/orbit.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { skyOver } from "../../src/domain/sky/sky.ts";
import type { OrbitNeeds, Position } from "../../src/domain/sky/target.ts";
import { noonOf } from "../../src/domain/sky/track.ts";
import { cross, dot, TURN, type Vector } from "../../src/domain/sky/vector.ts";
import type { Day } from "../../src/domain/time.ts";
import { on, PLANETS, RADIAN, randomTargets, skyFrom, vectorOf } from "./direct.ts";

const mix = (a: Vector, p: number, b: Vector, q: number): Vector => ({
  x: a.x * p + b.x * q,
  y: a.y * p + b.y * q,
  z: a.z * p + b.z * q,
});
const unit = (a: Vector): Vector => mix(a, 1 / Math.sqrt(dot(a, a)), a, 0);

const PLACES = 1440;
const LIMB_POINTS = 360;
const { guiding, instruments, lowSky } = HST.limbLimits;

/** Flies the orbit in steps of 4 s, and at each looks at the whole limb. Null means no end. */
function flyOrbit(position: Position, day: Day) {
  const { pole, dip, secondsPerRadian } = orbitOf(HST.elementSets, HST.drag)(noonOf(day));
  const target = unit(vectorOf(position, noonOf(day)));
  const sun = unit(vectorOf("SUN", noonOf(day)));
  const ahead = unit(cross(pole, target));
  const highest = cross(ahead, pole);

  function isClear(place: number, { litDegrees, darkDegrees }: LimbLimit): boolean {
    const up = mix(highest, Math.cos(place), ahead, Math.sin(place));
    const aboveLimb = (Math.asin(dot(up, target)) + dip) * RADIAN;
    if (aboveLimb < darkDegrees || aboveLimb >= litDegrees) return aboveLimb >= litDegrees;
    const forward = cross(pole, up);
    for (let azimuth = 0; azimuth < TURN; azimuth += TURN / LIMB_POINTS) {
      const level = mix(forward, Math.cos(azimuth), pole, Math.sin(azimuth));
      const sight = mix(level, Math.cos(dip), up, -Math.sin(dip));
      const ground = mix(up, Math.cos(dip), level, Math.sin(dip));
      const isLit = Math.acos(dot(ground, sun)) * RADIAN <= HST.darkLimbDegrees;
      if (isLit && Math.acos(dot(sight, target)) * RADIAN < litDegrees) return false;
    }
    return true;
  }

  return (limit: LimbLimit, side: number): number | null => {
    for (let i = 0; i <= PLACES / 2; i++) {
      const place = (i * TURN) / PLACES;
      if (!isClear(side * place, limit)) return (place - TURN / PLACES / 2) * secondsPerRadian;
    }
    return null;
  };
}

const needing = (seconds: number, more: Partial<OrbitNeeds> = {}): OrbitNeeds => ({
  pcsTime: 333,
  siVisUtilization: seconds - 333,
  pcsVisibility: seconds,
  ...more,
});

test("a need fits just when a step-by-step flight of the orbit has room for it", () => {
  let checked = 0;
  [...randomTargets(150, 4), ...PLANETS].forEach((position, i) => {
    const day = on("2027-01-01") + i * 7;
    const sky = skyOver(HST, { firstDay: day, lastDay: day });
    const reach = flyOrbit(position, day);
    const rising = reach(guiding, -1);
    const cases: [LimbLimit, Partial<OrbitNeeds>][] = [
      [instruments, { pcsVisibility: 0 }],
      [lowSky, { pcsVisibility: 0, lowSky: true }],
      [guiding, { siVisUtilization: 0 }],
    ];
    for (const [limit, more] of cases) {
      const setting = reach(limit, 1);
      if (rising === null || setting === null) continue;
      const room = rising + setting - HST.visibilityMarginSeconds;
      const fits = (seconds: number) => sky.visibility(position, needing(seconds, more)).length > 0;
      expect([fits(room - 15), fits(room + 15)], JSON.stringify([position, limit])).toEqual([
        true,
        false,
      ]);
      checked++;
    }
  });
  expect(checked).toBeGreaterThan(400);
});

test("continuous viewing is the days on which that flight meets no limit", () => {
  const sky = skyFrom("2027-01-01", "2027-06-30");
  const position = { ra: 189.2, dec: 62.2 };
  const days = sky.continuousViewing(position);
  expect(countDays(days)).toBeGreaterThan(0);
  for (let day = sky.days.firstDay; day <= sky.days.lastDay; day++) {
    const reach = flyOrbit(position, day);
    const unbroken = reach(instruments, -1) === null && reach(instruments, 1) === null;
    expect(contains(days, noonOf(day))).toBe(unbroken);
  }
  expect(subtract(days, sky.visibility(position, needing(5400)))).toEqual([]);
});

test("a target on the equator or at a pole is occulted every day, but has half of each orbit", () => {
  const sky = skyFrom("2027-01-01", "2027-12-31");
  for (const dec of [-90, 0, 90]) {
    expect(sky.continuousViewing({ ra: 40, dec })).toEqual([]);
    expect(countDays(sky.visibility({ ra: 40, dec }, needing(2800)))).toBe(365);
    expect(sky.visibility({ ra: 40, dec }, needing(5000))).toEqual([]);
  }
});
