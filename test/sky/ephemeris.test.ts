import {
  AngleBetween,
  RotateVector,
  Rotation_EQJ_ECL,
  SphereFromVector,
  Vector,
} from "astronomy-engine";
import { describe, expect, test } from "vitest";
import { MOON_LATITUDE_DEGREES, MOTIONS, type SkyBody } from "../../src/domain/sky/ephemeris.ts";
import { BODIES } from "../../src/domain/sky/target.ts";
import { BodyTrack } from "../../src/domain/sky/track.ts";
import { CALENDAR, DAY, dayOf, HOUR, startOfDay } from "../../src/domain/time.ts";
import { type Subject, vectorOf } from "./direct.ts";

const subjectOf = (body: SkyBody): Subject => (body === "SUN" || body === "MOON" ? body : { body });

/** Spread over every year that a plan can name, at all times of day. */
const TIMES = Array.from({ length: 1000 }, (_, i) =>
  Math.round((startOfDay(CALENDAR.lastDay) * i) / 1009),
);

describe.each<SkyBody>(["SUN", "MOON", ...BODIES])("%s", (body) => {
  // Astronomy Engine integrates Pluto's orbit for each call, so it gets fewer.
  const times = TIMES.filter((_, i) => body !== "PLUTO" || i % 10 === 0);

  test("is interpolated to within 0.005° of Astronomy Engine", () => {
    const errors = times.map((time) => {
      const exact = vectorOf(subjectOf(body), time);
      const day = dayOf(time);
      const { x, y, z } = new BodyTrack(body, { firstDay: day, lastDay: day }).at(time);
      return AngleBetween(exact, new Vector(x, y, z, exact.t));
    });
    expect(Math.max(...errors)).toBeLessThan(0.005);
  });

  test("moves no faster than the search for edges assumes", () => {
    const rates = times.map(
      (time) =>
        AngleBetween(vectorOf(subjectOf(body), time), vectorOf(subjectOf(body), time + HOUR)) *
        (DAY / HOUR),
    );
    expect(Math.max(...rates)).toBeLessThan(MOTIONS[body].degreesPerDay);
  });
});

test("the Moon keeps to the band outside which no target is searched", () => {
  const latitudes = TIMES.map(
    (time) => SphereFromVector(RotateVector(Rotation_EQJ_ECL(), vectorOf("MOON", time))).lat,
  );
  expect(Math.max(...latitudes.map(Math.abs))).toBeLessThan(MOON_LATITUDE_DEGREES);
});
