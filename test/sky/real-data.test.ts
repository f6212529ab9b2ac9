import { expect, test } from "vitest";
import {
  agreementOf,
  compareWithExecutions,
  compareWithPointings,
  compareWithSpike,
} from "../../bench/accuracy.ts";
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
