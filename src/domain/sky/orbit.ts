// The telescope's orbit at any time, from the element sets before and after it.
import { countWhile } from "../count-while.ts";
import { DAY, type Day, type DayRange, dayOf, type Instant } from "../time.ts";
import { sayDay } from "../words.ts";
import { J2000_DAY } from "./ephemeris.ts";
import type { ElementSet, Observatory } from "./observatory.ts";
import { noonOf } from "./track.ts";
import { type Radians, radians, TURN, toward, type Vector } from "./vector.ts";

/** A circular orbit at one moment. */
export interface Orbit {
  /** The unit vector about which the telescope turns anticlockwise. */
  readonly pole: Vector;
  /** The right ascension of the ascending node. */
  readonly node: Radians;
  readonly secondsPerRadian: number;
  /** How far the Earth's limb lies below the telescope's horizontal. */
  readonly dip: Radians;
  readonly cosDip: number;
  readonly sinDip: number;
}

// WGS 72, which TLEs are fitted with.
const EARTH_RADIUS_KM = 6378.135;
const GM_KM3_PER_S2 = 398_600.8;
const J2 = 1.082616e-3;
const J4 = -1.65597e-6;

/** What follows from an element set. Rates are in radians a second. */
interface Motion {
  readonly epoch: Instant;
  readonly node: Radians;
  readonly inclination: Radians;
  readonly radiusKm: number;
  readonly nodeRate: number;
  /** Of the telescope round its orbit, against the stars. */
  readonly turnRate: number;
}

/** Brouwer's secular rates for a circle. A TLE's mean motion is Kozai's, and is converted first. */
function motionOf(set: ElementSet): Motion {
  const inclination = radians(set.inclinationDegrees);
  const cos = Math.cos(inclination);
  const radiusAt = (rate: number): number => Math.cbrt(GM_KM3_PER_S2 / rate ** 2);
  const kozai = (set.revolutionsPerDay * TURN) / DAY;
  const bulge = 0.75 * J2 * (EARTH_RADIUS_KM / radiusAt(kozai)) ** 2 * (3 * cos ** 2 - 1);
  const mean = kozai / (1 + bulge * (1 + (2 * bulge) / 3));
  const nearness = (EARTH_RADIUS_KM / radiusAt(mean)) ** 2;
  const firstOrder = -1.5 * J2 * nearness;
  const secondOrder =
    (0.375 * J2 ** 2 * (4 - 19 * cos ** 2) - 0.9375 * J4 * (3 - 7 * cos ** 2)) * nearness ** 2;
  return {
    epoch: set.epoch,
    node: radians(set.nodeDegrees),
    inclination,
    radiusKm: radiusAt(mean) * (1 - bulge),
    nodeRate: mean * cos * (firstOrder + secondOrder),
    turnRate: kozai * (1 + bulge),
  };
}

const nodeAt = ({ node, nodeRate, epoch }: Motion, time: Instant): Radians =>
  node + nodeRate * (time - epoch);

/**
 * Between two element sets the node follows the cubic that has each one's node and rate, so drag
 * is allowed for and the orbit never jumps. The mean of the rates counts the whole turns.
 */
function motionBetween(a: Motion, b: Motion, time: Instant): Motion {
  const span = b.epoch - a.epoch;
  const u = (time - a.epoch) / span;
  const blend = (from: number, to: number): number => from + (to - from) * u;
  const drift = (fraction: number): Radians =>
    (a.nodeRate + ((b.nodeRate - a.nodeRate) * fraction) / 2) * fraction * span;
  const miss = b.node - a.node - drift(1);
  return {
    epoch: time,
    node: a.node + drift(u) + (miss - TURN * Math.round(miss / TURN)) * u * u * (3 - 2 * u),
    inclination: blend(a.inclination, b.inclination),
    radiusKm: blend(a.radiusKm, b.radiusKm),
    nodeRate: blend(a.nodeRate, b.nodeRate),
    turnRate: blend(a.turnRate, b.turnRate),
  };
}

function motionAt(motions: readonly Motion[], time: Instant): Motion {
  const next = countWhile(motions, ({ epoch }) => epoch <= time);
  if (next === 0) return motions[0];
  if (next === motions.length) return motions[next - 1];
  return motionBetween(motions[next - 1], motions[next], time);
}

// General precession in right ascension and in declination, in radians a day.
const PRECESSION_M = radians(46.124 / 3600) / 365.25;
const PRECESSION_N = radians(20.043 / 3600) / 365.25;

/** The orbit's pole, taken from the equator of the date back to that of J2000. */
function poleOf(node: Radians, inclination: Radians, time: Instant): Vector {
  const days = time / DAY - J2000_DAY;
  const halfSpin = (PRECESSION_M * days) / 2;
  const tilt = PRECESSION_N * days;
  const { x, y, z } = toward(node - TURN / 4 - halfSpin, TURN / 4 - inclination);
  const tilted = x * Math.cos(tilt) + z * Math.sin(tilt);
  return {
    x: tilted * Math.cos(halfSpin) + y * Math.sin(halfSpin),
    y: y * Math.cos(halfSpin) - tilted * Math.sin(halfSpin),
    z: z * Math.cos(tilt) - x * Math.sin(tilt),
  };
}

const byEpoch = (sets: readonly ElementSet[]): ElementSet[] =>
  sets.toSorted((a, b) => a.epoch - b.epoch);

/**
 * How far drag has put the node behind its steady course, in radians a second squared. The sets
 * must be in order. A boost lowers the mean motion, and is not taken to go on.
 */
function dragOnNode(sets: readonly ElementSet[], drag: Observatory["drag"]): number {
  const last = sets[sets.length - 1];
  const earlier = drag && sets.findLast(({ epoch }) => last.epoch - epoch >= drag.leastDays * DAY);
  if (!earlier) return 0;
  const days = (last.epoch - earlier.epoch) / DAY;
  const dailyRise = Math.max(0, last.revolutionsPerDay - earlier.revolutionsPerDay) / days;
  return radians(0.5 * drag.factor * dailyRise) / DAY ** 2;
}

/** The orbit as a function of time. */
export function orbitOf(
  elementSets: readonly ElementSet[],
  drag?: Observatory["drag"],
): (time: Instant) => Orbit {
  const sets = byEpoch(elementSets);
  const motions = sets.map(motionOf);
  const lag = dragOnNode(sets, drag);
  return (time) => {
    const motion = motionAt(motions, time);
    const forecast = Math.max(0, time - sets[sets.length - 1].epoch);
    const node = nodeAt(motion, time) - lag * forecast ** 2;
    const dip = Math.acos(EARTH_RADIUS_KM / motion.radiusKm);
    const pole = poleOf(node, motion.inclination, time);
    return {
      pole,
      node: Math.atan2(pole.x, -pole.y),
      secondsPerRadian: 1 / motion.turnRate,
      dip,
      cosDip: Math.cos(dip),
      sinDip: Math.sin(dip),
    };
  };
}

const TWO_YEARS = 2 * 365.25 * DAY;

/** Names the day that is furthest from every element set, if that is over two years. */
export function staleOrbitWarning(sets: readonly ElementSet[], days: DayRange): string | undefined {
  const epochs = byEpoch(sets).map(({ epoch }) => epoch);
  const midways = epochs.slice(1).map((epoch, i) => dayOf((epochs[i] + epoch) / 2));
  const ageOn = (day: Day): number =>
    epochs.reduce((least, epoch) => Math.min(least, Math.abs(noonOf(day) - epoch)), Infinity);
  const worst = [days.firstDay, days.lastDay, ...midways]
    .filter((day) => day >= days.firstDay && day <= days.lastDay)
    .reduce((a, b) => (ageOn(b) > ageOn(a) ? b : a));
  if (ageOn(worst) <= TWO_YEARS) return undefined;
  const years = ((2 * ageOn(worst)) / TWO_YEARS).toFixed(1);
  return `${sayDay(worst)} is ${years} years from the nearest element set of the orbit, so orbital visibility, CVZ and the star trackers may close the wrong days until a nearer TLE is supplied.`;
}
