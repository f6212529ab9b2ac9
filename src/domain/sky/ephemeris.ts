// Astronomy Engine is too slow to ask for every day, so it is sampled sparsely. The samples lie on
// a grid that is fixed in time, so a position never depends on which days were asked for.
import { Body, GeoMoon, GeoVector, HelioVector } from "astronomy-engine";
import { LRUCache } from "lru-cache";
import type { Day } from "../time.ts";
import type { BODIES } from "./target.ts";
import { dot, radians, toward, type Vector } from "./vector.ts";

export type SkyBody = "SUN" | "MOON" | (typeof BODIES)[number];

interface Motion {
  /** Takes days from J2000. */
  readonly locate: (time: number) => Vector;
  readonly daysBetweenSamples: number;
  /** An upper bound on the motion across the sky. */
  readonly degreesPerDay: number;
}

/** The day whose noon is J2000. */
export const J2000_DAY: Day = 10_957;

// Catalogue positions hold no aberration, so the bodies that they are compared with hold none.
const planet = (body: Body, daysBetweenSamples: number, degreesPerDay: number): Motion => ({
  locate: (time) => GeoVector(body, time, false),
  daysBetweenSamples,
  degreesPerDay,
});

function locateSun(time: number): Vector {
  const { x, y, z } = HelioVector(Body.Earth, time);
  return { x: -x, y: -y, z: -z };
}

export const MOTIONS: Record<SkyBody, Motion> = {
  SUN: { locate: locateSun, daysBetweenSamples: 8, degreesPerDay: 1.03 },
  MOON: { locate: GeoMoon, daysBetweenSamples: 2, degreesPerDay: 15.5 },
  MERCURY: planet(Body.Mercury, 2, 2.3),
  VENUS: planet(Body.Venus, 4, 1.3),
  MARS: planet(Body.Mars, 4, 0.82),
  JUPITER: planet(Body.Jupiter, 8, 0.26),
  SATURN: planet(Body.Saturn, 8, 0.14),
  URANUS: planet(Body.Uranus, 8, 0.07),
  NEPTUNE: planet(Body.Neptune, 8, 0.05),
  PLUTO: planet(Body.Pluto, 8, 0.05),
};

const ECLIPTIC_POLE: Vector = toward(radians(270), radians(66.5607));
/** An upper bound on the Moon's distance from the J2000 ecliptic. */
export const MOON_LATITUDE_DEGREES = 5.4;

/** Whether the Moon never comes within an angle of a direction. That is most of the sky. */
export const isBeyondMoon = (direction: Vector, degrees: number): boolean =>
  Math.asin(Math.abs(dot(direction, ECLIPTIC_POLE))) > radians(MOON_LATITUDE_DEGREES + degrees);

/** Room for the longest horizon, widened, with every planet in it. */
const samples = new LRUCache<string, Vector>({ max: 12_000 });

function sampleOf(body: SkyBody, day: Day): Vector {
  const key = `${body} ${day}`;
  const known = samples.get(key);
  if (known) return known;
  const { x, y, z } = MOTIONS[body].locate(day - J2000_DAY);
  const sample = { x, y, z };
  samples.set(key, sample);
  return sample;
}

/** How many samples on each side of a day its polynomial passes through. */
const REACH = 4;

function lagrangeWeight(node: number, fraction: number): number {
  let weight = 1;
  for (let other = 1 - REACH; other <= REACH; other++) {
    if (other !== node) weight *= (fraction - other) / (node - other);
  }
  return weight;
}

/** A body's geocentric position, in AU, at 12:00 UTC of each of `count` days. */
export function noonPositions(body: SkyBody, firstDay: Day, count: number): Vector[] {
  const step = MOTIONS[body].daysBetweenSamples;
  const first = Math.floor(firstDay / step) + 1 - REACH;
  const last = Math.floor((firstDay + count - 1) / step) + REACH;
  const near = Array.from({ length: last - first + 1 }, (_, i) =>
    sampleOf(body, (first + i) * step),
  );
  const weights = Array.from({ length: step }, (_, offset) =>
    Array.from({ length: 2 * REACH }, (_, i) => lagrangeWeight(i + 1 - REACH, offset / step)),
  );
  return Array.from({ length: count }, (_, index) => {
    const before = Math.floor((firstDay + index) / step);
    const weightOf = weights[firstDay + index - before * step];
    const sum = { x: 0, y: 0, z: 0 };
    for (let i = 0; i < weightOf.length; i++) {
      const sample = near[before + 1 - REACH - first + i];
      sum.x += weightOf[i] * sample.x;
      sum.y += weightOf[i] * sample.y;
      sum.z += weightOf[i] * sample.z;
    }
    return sum;
  });
}
