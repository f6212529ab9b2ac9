// Where a target or a body is on each day, and between days.
import { DAY, type Day, type DayRange, dayCount, type Instant, startOfDay } from "../time.ts";
import { MOTIONS, noonPositions, type SkyBody } from "./ephemeris.ts";
import { dot, type Radians, radians, toward, type Vector } from "./vector.ts";

/** Where something is on the sky through some days and one more on each side, as unit vectors. */
export interface Track {
  /** An upper bound on its motion. */
  readonly radiansPerDay: Radians;
  atNoon(day: Day): Vector;
  at(time: Instant): Vector;
}

export const noonOf = (day: Day): Instant => startOfDay(day) + DAY / 2;

export class FixedTrack implements Track {
  readonly radiansPerDay: Radians = 0;
  private readonly direction: Vector;

  constructor(raDegrees: number, decDegrees: number) {
    this.direction = toward(radians(raDegrees), radians(decDegrees));
  }

  atNoon(): Vector {
    return this.direction;
  }

  at(): Vector {
    return this.direction;
  }
}

/** The spare day, and the two noons beyond it that a cubic needs. */
const PADDING_DAYS = 3;

function normalised(vector: Vector): Vector {
  const scale = 1 / Math.sqrt(dot(vector, vector));
  return { x: vector.x * scale, y: vector.y * scale, z: vector.z * scale };
}

export class BodyTrack implements Track {
  readonly radiansPerDay: Radians;
  private readonly firstDay: Day;
  private readonly positions: readonly Vector[];
  private readonly directions: readonly Vector[];

  constructor(body: SkyBody, days: DayRange) {
    this.radiansPerDay = radians(MOTIONS[body].degreesPerDay);
    this.firstDay = days.firstDay - PADDING_DAYS;
    this.positions = noonPositions(body, this.firstDay, dayCount(days) + 2 * PADDING_DAYS);
    this.directions = this.positions.map(normalised);
  }

  atNoon(day: Day): Vector {
    return this.directions[day - this.firstDay];
  }

  at(time: Instant): Vector {
    return normalised(this.positionAt(time));
  }

  /** In AU, on the cubic through the four nearest noons. */
  positionAt(time: Instant): Vector {
    const day = Math.floor(time / DAY - 0.5);
    const u = (time - noonOf(day)) / DAY;
    const i = day - this.firstDay;
    const a = this.positions[i - 1];
    const b = this.positions[i];
    const c = this.positions[i + 1];
    const d = this.positions[i + 2];
    const outer = (u * (u - 1)) / 6;
    const inner = ((u + 1) * (u - 2)) / 2;
    const wa = outer * (2 - u);
    const wb = inner * (u - 1);
    const wc = inner * -u;
    const wd = outer * (u + 1);
    return {
      x: wa * a.x + wb * b.x + wc * c.x + wd * d.x,
      y: wa * a.y + wb * b.y + wc * c.y + wd * d.y,
      z: wa * a.z + wb * b.z + wc * c.z + wd * d.z,
    };
  }
}
