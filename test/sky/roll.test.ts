import { expect, test } from "vitest";
import { ALL_ANGLES, arc, fromDegrees, separation, widthOf } from "../../src/domain/angles.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { noonOf } from "../../src/domain/sky/track.ts";
import { bearing, cosine, sine } from "../../src/domain/sky/trigonometry.ts";
import {
  degreesBetween,
  nominalDegrees,
  on,
  PLANETS,
  RADIAN,
  randomTargets,
  ruleOn,
  skyFrom,
} from "./direct.ts";

const POLES = [0, 77, 360].flatMap((ra) => [90, -90].map((dec) => ({ ra, dec })));

test("nominal and legal roll agree with the direct formula, with days in any order", () => {
  // The table of limits changes in these days.
  const sky = skyFrom("2024-01-01", "2024-12-30");
  for (const position of [...randomTargets(40, 2), ...POLES, ...PLANETS]) {
    const roll = sky.roll(position);
    for (let i = 0; i < 120; i++) {
      const day = sky.days.firstDay + ((i * 101) % 365);
      const sunAngle = degreesBetween(position, "SUN", noonOf(day));
      const legal = roll.legal(day);
      const nominal = roll.nominal(day);
      const miss = separation(nominal, fromDegrees(nominalDegrees(position, noonOf(day))));
      // Near the Sun and anti-Sun a small shift on the sky is a large one in roll.
      expect(miss * Math.sin(sunAngle / RADIAN)).toBeLessThanOrEqual(2);

      const { steps } = ruleOn(HST.rollRules, day);
      if (steps.some((step) => Math.abs(step.fromSunAngleDegrees - sunAngle) < 0.002)) continue;
      const step = steps.filter((step) => step.fromSunAngleDegrees <= sunAngle).at(-1);
      const limit = fromDegrees(step?.offNominalDegrees ?? Number.NaN);
      expect(legal).toEqual(arc(nominal - limit, nominal + limit));
    }
  }
});

test("the nominal flips by 180° at the anti-Sun, where any roll is legal", () => {
  const roll = skyFrom("2027-03-01", "2027-03-31").roll({ ra: 180, dec: 0 });
  const turn = (a: string, b: string) => separation(roll.nominal(on(a)), roll.nominal(on(b)));
  expect(turn("2027-03-20", "2027-03-22")).toBeGreaterThan(fromDegrees(179));
  expect(turn("2027-03-19", "2027-03-20")).toBeLessThan(fromDegrees(1));
  expect(turn("2027-03-22", "2027-03-23")).toBeLessThan(fromDegrees(1));
  expect(roll.legal(on("2027-03-21"))).toEqual(ALL_ANGLES);
  expect(roll.legal(on("2027-03-25"))).not.toEqual(ALL_ANGLES);
});

test("reduced-gyro mode narrows the roll at Sun angles of 90° to 100°", () => {
  const position = { ra: 180, dec: 0 };
  const roll = skyFrom("2024-06-13", "2024-06-14").roll(position);
  expect(degreesBetween(position, "SUN", noonOf(on("2024-06-13")))).toBeCloseTo(97.3, 0);
  expect(widthOf(roll.legal(on("2024-06-13")))).toBe(fromDegrees(2 * 22.6));
  expect(widthOf(roll.legal(on("2024-06-14")))).toBe(fromDegrees(2 * 15));
});

test("a bearing is the nearest thousandth of a degree, all round the circle", () => {
  const wrong = Array.from({ length: 360_000 }, (_, angle) => angle).filter((angle) =>
    [-0.49, 0, 0.49].some((offset) => {
      const turn = (angle + offset) / 1000 / RADIAN;
      return bearing(3 * Math.sin(turn), 3 * Math.cos(turn)) !== angle;
    }),
  );
  expect(wrong).toEqual([]);
  expect(bearing(0, 0)).toBe(0);
});

test("the tables give sines and cosines as Math does, over two turns", () => {
  let worst = 0;
  for (let angle = 0; angle < 720_000; angle += 7) {
    const turned = (angle * Math.PI) / 180_000;
    worst = Math.max(
      worst,
      Math.hypot(sine(angle) - Math.sin(turned), cosine(angle) - Math.cos(turned)),
    );
  }
  expect(worst).toBeLessThan(1e-14);
});
