// The South Atlantic Anomaly closes no day. It decides how many of a day's orbits a visit can use,
// as a crossing costs nothing while the Earth hides the target. A place in the orbit is its angle
// from the ascending node.
import { LRUCache } from "lru-cache";
import { DAY } from "../time.ts";
import type { Anomaly, GroundPoint } from "./observatory.ts";
import type { Orbit } from "./orbit.ts";
import { dot, type Radians, radians, TURN, toward, type Vector } from "./vector.ts";
import { reachAbove } from "./visibility.ts";

/** Evenly spaced longitudes of the ascending node, each standing for the orbits that begin there. */
const LONGITUDES = 90;
const TRACK_STEP: Radians = radians(1);
/** Counts are kept for cells of this many degrees, in declination and in distance from the node. */
const CELL_DEGREES = 2;
const CELLS_AROUND = 360 / CELL_DEGREES;
const UNKNOWN = 255;
const NEEDS_KEPT = 256;

/** Even-odd along the meridian northward, which closes the contour to the south of its ends. */
function isInside(contour: readonly GroundPoint[], latitude: number, longitude: number): boolean {
  let inside = false;
  for (let i = 1; i < contour.length; i++) {
    const a = contour[i - 1];
    const b = contour[i];
    if (a.longitude <= longitude === b.longitude <= longitude) continue;
    const share = (longitude - a.longitude) / (b.longitude - a.longitude);
    if (a.latitude + share * (b.latitude - a.latitude) > latitude) inside = !inside;
  }
  return inside;
}

/**
 * For each longitude of the node, `[enters, leaves, ...]` along the ground track. The track runs
 * over every place at which a target that is highest in that orbit can be seen.
 */
function crossingsOf(contour: readonly GroundPoint[], orbit: Orbit): Radians[][] {
  const cosTilt = orbit.pole.z;
  const sinTilt = Math.sqrt(1 - cosTilt ** 2);
  // The Earth turns under the orbit, and the node falls back against the stars.
  const spin = (orbit.secondsPerRadian * radians(367.6)) / DAY;
  const crossings = Array.from({ length: LONGITUDES }, (): Radians[] => []);
  for (let place = -TURN; place <= TURN; place += TRACK_STEP) {
    const latitude = (Math.asin(sinTilt * Math.sin(place)) * 360) / TURN;
    const turns = (Math.atan2(cosTilt * Math.sin(place), Math.cos(place)) - spin * place) / TURN;
    for (let i = 0; i < LONGITUDES; i++) {
      const longitude = ((turns + i / LONGITUDES + 2.5) % 1) * 360 - 180;
      const wasInside = crossings[i].length % 2 === 1;
      if (isInside(contour, latitude, longitude) !== wasInside)
        crossings[i].push(place - TRACK_STEP / 2);
    }
  }
  return crossings.map((edges) => (edges.length % 2 === 1 ? [...edges, Infinity] : edges));
}

/** The longest unbroken stretch from `from` to `to` that lies outside the anomaly. */
function longestClear(crossings: readonly Radians[], from: Radians, to: Radians): Radians {
  let longest = 0;
  let start = from;
  for (let i = 0; i < crossings.length && crossings[i] < to; i += 2) {
    longest = Math.max(longest, crossings[i] - start);
    start = Math.max(start, crossings[i + 1]);
  }
  return Math.max(longest, to - start);
}

/** The counts for one need, kept for each cell that has been asked about. */
export class OrbitCounter {
  private readonly countIn: (degreesFromNode: number, dec: number) => number;
  private readonly rows = new Map<number, Uint8Array>();
  /** The last direction asked about, with its right ascension, its row and that row's counts. */
  private target: Vector | undefined;
  private ra: Radians = Number.NaN;
  private row = 0;
  private counts: Uint8Array = new Uint8Array(0);

  constructor(countIn: OrbitCounter["countIn"]) {
    this.countIn = countIn;
  }

  at(target: Vector, node: Radians): number {
    if (target !== this.target) this.turnTo(target);
    const cell = (Math.round(((this.ra - node) / TURN + 1) * CELLS_AROUND) | 0) % CELLS_AROUND;
    if (this.counts[cell] === UNKNOWN)
      this.counts[cell] = this.countIn(cell * CELL_DEGREES, this.row * CELL_DEGREES);
    return this.counts[cell];
  }

  private turnTo(target: Vector): void {
    this.target = target;
    this.ra = Math.atan2(target.y, target.x);
    this.row = Math.round(Math.asin(target.z) / radians(CELL_DEGREES)) | 0;
    this.counts = this.rows.get(this.row) ?? new Uint8Array(CELLS_AROUND).fill(UNKNOWN);
    this.rows.set(this.row, this.counts);
  }
}

/** One contour under one orbit, whose height and inclination are taken not to change. */
export class AnomalyCrossings {
  /** The most whole orbits in a day. */
  readonly most: number;
  /** The orbits of a day that never meet the contour. */
  readonly least: number;
  private readonly orbit: Orbit;
  private readonly orbitsPerDay: number;
  private readonly orbitsLost: number;
  private readonly limbDegrees: number;
  private readonly crossings: readonly Radians[][];
  private readonly counters = new LRUCache<number, OrbitCounter>({ max: NEEDS_KEPT });

  /** A target is seen while it is over `limbDegrees` above the limb. */
  constructor(anomaly: Anomaly, model: number, orbit: Orbit, limbDegrees: number) {
    const contour = anomaly.contours.find(({ models }) => models.includes(model));
    this.crossings = crossingsOf(contour?.points ?? [], orbit);
    this.orbit = orbit;
    this.orbitsPerDay = DAY / (TURN * orbit.secondsPerRadian);
    this.orbitsLost = anomaly.orbitsLost;
    this.limbDegrees = limbDegrees;
    this.most = Math.floor(this.orbitsPerDay);
    this.least = Math.min(this.most, Math.round(this.orbitsWith(TURN, 0, TURN)));
  }

  /** How many orbits of a day a need can use, for a direction and the right ascension of the node. */
  counter(needSeconds: number): OrbitCounter {
    const counter =
      this.counters.get(needSeconds) ??
      new OrbitCounter((fromNode, dec) => this.count(fromNode, dec, needSeconds));
    this.counters.set(needSeconds, counter);
    return counter;
  }

  private count(degreesFromNode: number, dec: number, needSeconds: number): number {
    const { orbit } = this;
    const target = toward(radians(degreesFromNode), radians(dec));
    const ahead = dot(target, { x: 0, y: orbit.pole.z, z: Math.sqrt(1 - orbit.pole.z ** 2) });
    const highest = Math.atan2(ahead, target.x);
    const reach = reachAbove(this.limbDegrees, orbit, Math.hypot(target.x, ahead));
    const need = Math.min(2 * reach, needSeconds / orbit.secondsPerRadian);
    const fitting = this.orbitsWith(need, highest - reach, highest + reach);
    return Math.max(this.least, Math.min(this.most, Math.round(fitting - this.orbitsLost)));
  }

  private orbitsWith(need: Radians, from: Radians, to: Radians): number {
    let fitting = 0;
    for (const edges of this.crossings) if (longestClear(edges, from, to) >= need - 1e-9) fitting++;
    return (this.orbitsPerDay * fitting) / LONGITUDES;
  }
}
