// The sky model again, slowly and plainly, for the fast one to be checked against.
import {
  AngleBetween,
  Body,
  EquatorFromVector,
  GeoMoon,
  GeoVector,
  MakeTime,
  Spherical,
  type Vector,
  VectorFromSphere,
} from "astronomy-engine";
import fc from "fast-check";
import type { Observatory } from "../../src/domain/sky/observatory.ts";
import { HST } from "../../src/domain/sky/presets/hst.ts";
import { type Sky, skyOver } from "../../src/domain/sky/sky.ts";
import { BODIES, type Position } from "../../src/domain/sky/target.ts";
import { type Day, dayOf, type Instant } from "../../src/domain/time.ts";

export const RADIAN = 180 / Math.PI;

export const at = (iso: string): Instant => Date.parse(iso) / 1000;
export const on = (iso: string): Day => dayOf(at(iso));
export const skyFrom = (first: string, last: string, observatory: Observatory = HST): Sky =>
  skyOver(observatory, { firstDay: on(first), lastDay: on(last) });

export const PLANETS: Position[] = BODIES.map((body) => ({ body }));

/** Seeded, and even over the sphere. */
export const randomTargets = (count: number, seed: number): Position[] =>
  fc
    .sample(fc.noBias(fc.tuple(fc.nat(359_999), fc.nat(1e6))), { numRuns: count, seed })
    .map(([ra, height]) => ({ ra: ra / 1000, dec: Math.asin(height / 5e5 - 1) * RADIAN }));

export type Subject = Position | "SUN" | "MOON";

export function vectorOf(subject: Subject, time: Instant): Vector {
  const date = MakeTime(new Date(time * 1000));
  if (subject === "MOON") return GeoMoon(date);
  if (subject === "SUN") return GeoVector(Body.Sun, date, false);
  if ("ra" in subject) return VectorFromSphere(new Spherical(subject.dec, subject.ra, 1), date);
  return GeoVector((subject.body[0] + subject.body.slice(1).toLowerCase()) as Body, date, false);
}

export const degreesBetween = (a: Subject, b: Subject, time: Instant): number =>
  AngleBetween(vectorOf(a, time), vectorOf(b, time));

export function coordinatesOf(subject: Subject, time: Instant): { ra: number; dec: number } {
  if (typeof subject === "object" && "ra" in subject) return subject;
  const { ra, dec } = EquatorFromVector(vectorOf(subject, time));
  return { ra: ra * 15, dec };
}

export function nominalDegrees(position: Position, time: Instant): number {
  const target = coordinatesOf(position, time);
  const sun = coordinatesOf("SUN", time);
  const [apart, dec, sunDec] = [sun.ra - target.ra, target.dec, sun.dec].map((d) => d / RADIAN);
  const north = Math.cos(dec) * Math.tan(sunDec) - Math.sin(dec) * Math.cos(apart);
  return Math.atan2(Math.sin(apart), north) * RADIAN + 180;
}

export const ruleOn = <Rule extends { from: Day }>(rules: readonly Rule[], day: Day): Rule =>
  rules.findLast(({ from }) => from <= day) ?? rules[0];
