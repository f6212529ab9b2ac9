import { describe, expect, test } from "vitest";
import { ALL_ANGLES, toDegrees, widthOf } from "../../src/domain/angles.ts";
import { contains, spanOfDays } from "../../src/domain/intervals.ts";
import { adoptionOf, PRESET_NAMES, presetNamed } from "../../src/domain/sky/editions.ts";
import { observatory } from "../../src/domain/sky/observatory.ts";
import { JWST } from "../../src/domain/sky/presets/jwst.ts";
import { ROMAN } from "../../src/domain/sky/presets/roman.ts";
import { noonOf } from "../../src/domain/sky/track.ts";
import { DAY, HOUR } from "../../src/domain/time.ts";
import { degreesBetween, on, PLANETS, RADIAN, randomTargets, skyFrom } from "./direct.ts";

const TARGETS = [...randomTargets(20, 7), ...PLANETS.slice(2, 4)];
const YEAR = ["2027-01-01", "2027-12-31"] as const;
const DAYS = Array.from({ length: 73 }, (_, i) => on(YEAR[0]) + 5 * i);

test.each(PRESET_NAMES)("the preset %s survives being stored, and is its own latest", (name) => {
  const preset = presetNamed(name);
  expect(observatory.parse(JSON.parse(JSON.stringify(preset)))).toEqual(preset);
  expect(preset && adoptionOf(preset)).toBeNull();
});

test.each([
  [JWST, 85, 134.7],
  [ROMAN, 54, 126],
])("the field of regard agrees with the direct angle, to a visit's end", (rules, least, most) => {
  const sky = skyFrom(...YEAR, rules);
  for (const position of TARGETS) {
    const open = sky.clearOfSun(position, 20 * HOUR);
    for (const time of DAYS.map(noonOf)) {
      const angles = [0, 20 * HOUR].map((later) => degreesBetween(position, "SUN", time + later));
      const margin = Math.min(...angles.flatMap((angle) => [angle - least, most - angle]));
      if (Math.abs(margin) > 0.01) expect(contains(open, time)).toBe(margin > 0);
    }
  }
});

describe("Webb", () => {
  const sky = skyFrom(...YEAR, JWST);

  test("rolls as far as its sunshield allows", () => {
    for (const position of TARGETS) {
      const roll = sky.roll(position);
      for (const day of DAYS) {
        const sun = degreesBetween(position, "SUN", noonOf(day));
        if (sun < 85 || sun > 135) continue;
        const tilt = 5.1 - 0.63 * Math.max(0, 87.5 - sun);
        const limit = Math.asin(Math.sin(tilt / RADIAN) / Math.sin(sun / RADIAN)) * RADIAN;
        expect(toDegrees(widthOf(roll.legal(day))) / 2).toBeCloseTo(limit, 2);
      }
    }
  });

  test("has some legal roll also where it cannot point", () => {
    const roll = sky.roll({ ra: 180, dec: 0 });
    for (let day = sky.days.firstDay; day <= sky.days.lastDay; day++)
      expect(roll.legal(day).length).toBeGreaterThan(0);
  });

  test("travels toward where the Sun was a quarter of a year before", () => {
    let inside = 0;
    for (const position of TARGETS.slice(0, 20)) {
      for (const day of DAYS) {
        const angle = degreesBetween(position, "SUN", noonOf(day) - 91 * DAY);
        inside += Number(angle < 75);
        if (Math.abs(angle - 75) > 4)
          expect(sky.micrometeoroidZone(position)?.(day)).toBe(angle < 75);
      }
    }
    expect(inside).toBeGreaterThan(300);
  });
});

test("a rule that an observatory lacks closes nothing", () => {
  const sky = skyFrom(...YEAR, { name: "bare", sunLimits: [{ from: 0, degrees: 0 }] });
  const [position, all] = [{ ra: 180, dec: 0 }, [spanOfDays(sky.days)]];
  const needs = { pcsTime: 9000, siVisUtilization: 9000, pcsVisibility: 9000 };
  expect([sky.clearOfMoon(position), sky.visibility(position, needs)]).toEqual([all, all]);
  expect(sky.roll(position).legal(DAYS[3])).toEqual(ALL_ANGLES);
  expect(sky.trackedRoll(position)).toBeUndefined();
  expect(sky.usableOrbits(position)).toBeUndefined();
  expect(sky.micrometeoroidZone(position)).toBeUndefined();
  expect(sky.elementSetWarning()).toBeUndefined();
});
