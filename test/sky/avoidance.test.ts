import { describe, expect, test } from "vitest";
import { contains, intersect, spanOfDays, wholeDay } from "../../src/domain/intervals.ts";
import type { Observatory } from "../../src/domain/sky/observatory.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { type Sky, skyOver } from "../../src/domain/sky/sky.ts";
import type { Position } from "../../src/domain/sky/target.ts";
import { dayOf, HOUR, type Instant, MINUTE } from "../../src/domain/time.ts";
import {
  at,
  coordinatesOf,
  degreesBetween,
  on,
  PLANETS,
  randomTargets,
  ruleOn,
  skyFrom,
} from "./direct.ts";

const withSunLimit = (degrees: number): Observatory => ({
  ...HST,
  sunLimits: [{ from: 0, degrees }],
});

describe.each([
  {
    body: "SUN" as const,
    clear: (sky: Sky, position: Position) => sky.clearOfSun(position),
    limit: (time: Instant) => ruleOn(HST.sunLimits, dayOf(time)).degrees,
  },
  {
    body: "MOON" as const,
    clear: (sky: Sky, position: Position) => sky.clearOfMoon(position),
    limit: () => HST.moonLimitDegrees,
  },
])("clear of the $body", ({ body, clear, limit }) => {
  // The Sun limit changes twice in these days.
  const sky = skyFrom("2018-09-01", "2019-08-31");
  const span = spanOfDays(sky.days);
  const targets = [...randomTargets(60, 1), ...PLANETS];
  const margin = (position: Position, time: Instant) =>
    degreesBetween(position, body, time) - limit(time);

  test("agrees with the direct angle all year", () => {
    const wrong = targets.flatMap((position) => {
      const times = clear(sky, position);
      return Array.from({ length: 500 }, (_, i) => span.start + i * 63_000)
        .filter((time) => contains(times, time) !== margin(position, time) >= 0)
        .filter((time) => Math.abs(margin(position, time)) > 0.005)
        .map((time) => ({ position, time }));
    });
    expect(wrong).toEqual([]);
  });

  test("has each edge within ten minutes of the direct one", () => {
    const edges = targets.flatMap((position) =>
      clear(sky, position)
        .flatMap(({ start, end }) => [start, end])
        .filter((time) => time !== span.start && time !== span.end)
        .map((time) => margin(position, time - 10 * MINUTE) * margin(position, time + 10 * MINUTE)),
    );
    expect(edges.length).toBeGreaterThan(80);
    expect(edges.filter((product) => product > 0)).toEqual([]);
  });

  test("gives a one-day sky the same seconds as a long one", () => {
    for (const position of targets) {
      const times = clear(sky, position);
      for (const day of times.flatMap(({ start, end }) => [dayOf(start), dayOf(end)])) {
        expect(clear(skyOver(HST, { firstDay: day, lastDay: day }), position)).toEqual(
          intersect(times, [wholeDay(day)]),
        );
      }
    }
  });
});

test("a graze by the Moon is found though both noons around it are clear", () => {
  // The Moon moves nearly due east that night, so it only brushes a target 8.95° north of it.
  const midnight = at("2027-01-20T00:00:00Z");
  const moon = coordinatesOf("MOON", midnight);
  const position = { ra: moon.ra, dec: moon.dec + 8.95 };
  expect(degreesBetween(position, "MOON", midnight - 12 * HOUR)).toBeGreaterThan(9);
  expect(degreesBetween(position, "MOON", midnight + 12 * HOUR)).toBeGreaterThan(9);
  const times = skyFrom("2027-01-10", "2027-01-30").clearOfMoon(position);
  expect(times).toHaveLength(2);
  expect(contains(times, midnight)).toBe(false);
});

test("RA 263.00792, Dec −24.74583 is 16.9° from the Sun on 2017-01-01", () => {
  const isClear = (degrees: number) =>
    contains(
      skyFrom("2017-01-01", "2017-01-01", withSunLimit(degrees)).clearOfSun({
        ra: 263.00792,
        dec: -24.74583,
      }),
      at("2017-01-01"),
    );
  expect([isClear(16.85), isClear(16.95)]).toEqual([true, false]);
});

test("the ecliptic pole is open all year, to the last second of the last day", () => {
  const sky = skyFrom("2027-01-01", "2027-12-31");
  const year = [{ start: at("2027-01-01"), end: at("2027-12-31T23:59:59Z") }];
  expect(sky.clearOfSun({ ra: 270, dec: 66.56 })).toEqual(year);
  expect(sky.clearOfMoon({ ra: 270, dec: 66.56 })).toEqual(year);
});

test("a dated Sun limit takes hold at its midnight, and the first reaches back", () => {
  const sunLimits = [
    { from: on("2027-03-01"), degrees: 80 },
    { from: on("2027-06-01"), degrees: 100 },
  ];
  expect(
    skyFrom("2027-01-01", "2027-12-31", { ...HST, sunLimits }).clearOfSun({ ra: 270, dec: 66.56 }),
  ).toEqual([{ start: at("2027-01-01"), end: at("2027-05-31T23:59:59Z") }]);
});

test("Venus is never clear of the Sun", () => {
  expect(skyFrom("2027-01-01", "2028-12-31").clearOfSun({ body: "VENUS" })).toEqual([]);
});
