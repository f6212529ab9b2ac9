import { expect, test } from "vitest";
import {
  agreementOf,
  compareWithExecutions,
  compareWithPointings,
  compareWithSpike,
} from "../../bench/accuracy.ts";
import {
  compareUsableOrbits,
  compareWithElementSets,
  compareWithReducedGyro,
  compareWithSmallBodies,
  fractionOf,
} from "../../bench/accuracy-today.ts";
import { sharedPath, withSharedData } from "../support/shared-data.ts";

withSharedData("the sky model against real data", () => {
  const folder = sharedPath("data");

  test("Sun, Moon, roll and orbital visibility agree with SPIKE's", () => {
    const { sun, moon, roll, visibility } = compareWithSpike(folder);
    expect(agreementOf(sun)).toBeGreaterThan(0.99);
    // SPIKE's Moon closes under 1% of hours, so a model with no Moon at all would pass 99%.
    expect(agreementOf(moon)).toBeGreaterThan(0.998);
    expect(roll.agreeing / roll.days).toBeGreaterThan(0.998);
    expect(agreementOf(visibility)).toBeGreaterThan(0.96);
  });

  test("the star trackers agree with SPIKE's one answer, and admit what has flown", () => {
    expect(fractionOf(compareWithReducedGyro(folder).days)).toBeGreaterThan(0.94);
    const { twoGyros, oneGyro, control } = compareWithSmallBodies(folder);
    expect(Math.min(fractionOf(twoGyros), fractionOf(oneGyro))).toBeGreaterThan(0.96);
    expect(fractionOf(control)).toBeLessThan(0.55);
  });

  test("usable orbits are within one of SPIKE's", () => {
    expect(fractionOf(compareUsableOrbits(folder).model)).toBeGreaterThan(0.86);
  });

  test("the node is near that of every element set, and drag halves a forecast's error", () => {
    const { sets, worst, forecast, forecastWithoutDrag } = compareWithElementSets(folder);
    expect(sets).toBe(148);
    expect(worst).toBeLessThan(0.3);
    expect(forecast).toBeLessThan(forecastWithoutDrag / 2);
  });

  test.each([
    ["pointings", compareWithPointings, 3165],
    ["executions", compareWithExecutions, 2444],
  ])(
    "flown %s are all clear of Sun and Moon, and nearly all at a legal roll",
    (_, compare, starts) => {
      const tally = compare(folder);
      expect(tally).toMatchObject({ starts, nearSun: 0, nearMoon: 0 });
      expect(tally.legalAngles / starts).toBeGreaterThan(0.99);
    },
  );
});
